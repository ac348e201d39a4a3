import type { Problem, ProblemSource, QuickFix } from '@shoal/check/extend';
import type { TextDocument } from '@shoal/core';
import type { CodeAction, Diagnostic, Range } from 'vscode-languageserver-protocol';
import type { LanguageClient, Served } from '../../engine/lsp/client.js';
import { codeActionsAt, diagnosticsNow } from '../../engine/lsp/features/code-actions.js';
import { rangeOf } from '../../engine/lsp/positions.js';

interface Host {
  readonly client: LanguageClient;
  documentAt(path: string): TextDocument | undefined;
  runAction(action: CodeAction, revision: number): Promise<void>;
}

/** However fast a server publishes, the window is given this many files in each interval. */
const filesAtOnce = 10;
const interval = 50;
const hint = 4;

function problemOf({ message, severity = 1, code }: Diagnostic, { start, end }: Range): Problem {
  return {
    line: start.line + 1,
    column: start.character + 1,
    endLine: end.line + 1,
    endColumn: end.character + 1,
    message: (message as string).slice(0, 2000),
    severity: severity === 1 ? 'error' : severity === 2 ? 'warning' : 'info',
    code: code === undefined ? undefined : String(code),
  };
}

/** Keeps a source of problems in step with a server's diagnostics. Hints are no problems, though they have code actions. */
export class ServerProblems {
  readonly #source: ProblemSource;
  readonly #host: Host;
  readonly #due = new Set<string>();
  /** The ids under which untitled documents are listed, by the paths that the server knows them by. */
  readonly #untitled = new Map<string, string>();
  #timer: ReturnType<typeof setTimeout> | undefined;
  #isDisposed = false;

  constructor(source: ProblemSource, host: Host) {
    this.#source = source;
    this.#host = host;
  }

  updateSoon(path: string): void {
    if (this.#isDisposed) return;
    this.#due.add(path);
    this.#timer ??= setTimeout(() => this.#updateDue(), interval);
  }

  dispose(): void {
    this.#isDisposed = true;
    clearTimeout(this.#timer);
    this.#source.clear();
  }

  #updateDue(): void {
    let count = 0;
    for (const path of this.#due) {
      if (++count > filesAtOnce) break;
      this.#due.delete(path);
      this.#update(path);
    }
    this.#timer = this.#due.size > 0 ? setTimeout(() => this.#updateDue(), interval) : undefined;
  }

  #update(path: string): void {
    const { client } = this.#host;
    const file = client.files.get(path);
    const document = this.#host.documentAt(path);
    if (document && !document.path) this.#untitled.set(path, document.id);
    const id = this.#untitled.get(path);
    if (file) {
      const served = { client, file };
      const listed = diagnosticsNow(served).filter(({ diagnostic }) => diagnostic.severity !== hint);
      const problems = listed.map(({ diagnostic, ...span }) => ({
        ...problemOf(diagnostic, rangeOf(file.doc, span)),
        ...(client.capabilities.codeActionProvider && { fixes: () => this.#fixesOf(served, diagnostic) }),
      }));
      return this.#source.set(id ?? path, problems);
    }
    const items = id ? [] : client.diagnostics.of(path).flatMap((report) => report.items);
    this.#source.set(
      id ?? path,
      items.filter(({ severity }) => severity !== hint).map((item) => problemOf(item, item.range)),
    );
  }

  async #fixesOf(served: Served, toFix: Diagnostic): Promise<QuickFix[]> {
    const { client } = served;
    const { revision } = client;
    const span = diagnosticsNow(served).find(({ diagnostic }) => diagnostic === toFix);
    const actions = span && (await client.quietly(() => codeActionsAt(served, span, { toFix })));
    return (actions ?? []).map((action) => ({
      title: action.title,
      run: () => this.#host.runAction(action, revision),
    }));
  }
}
