import { pathOfLink } from '@shoal/text';
import type * as lsp from 'vscode-languageserver-protocol';
import { errorOf, type Handlers } from './connection/endpoint.js';
import type { Snapshot, SyncedFile } from './synced-file.js';

/** Diagnostics, with the version of the text that they were found in if that is an open one. */
export interface Report {
  readonly items: readonly lsp.Diagnostic[];
  readonly snapshot: Snapshot | undefined;
  readonly resultId?: string | undefined;
}

interface Host {
  onChange(path: string): void;
  log(text: string): void;
  pull(params: lsp.DocumentDiagnosticParams): Promise<lsp.DocumentDiagnosticReport | null>;
}

const mostInFile = 1000;
const mostFiles = 2000;
const pullPause = 250;
const contentModified = -32801;
const serverCancelled = -32802;
/** Stands for the server's own messages among the ids of the providers that are pulled from. */
const pushed = Symbol('pushed');

/** The latest diagnostics of each file, whether the server pushes them or has to be asked. */
export class Diagnostics {
  readonly handlers: Handlers = {
    'textDocument/publishDiagnostics': ({ uri, version, diagnostics }: lsp.PublishDiagnosticsParams) => {
      const path = pathOfLink(uri);
      if (path === undefined) return;
      const file = this.#files.get(path);
      const snapshot = file?.snapshotOf(version);
      if (snapshot || !file) this.#store(path, pushed, { items: diagnostics, snapshot });
    },
    'workspace/diagnostic/refresh': () => this.pullSoon(),
    // Diagnostics are all that the client lets a server register.
    'client/registerCapability': ({ registrations }: lsp.RegistrationParams) => {
      for (const { id, method, registerOptions } of registrations) {
        if (method === 'textDocument/diagnostic') this.addProvider(id, registerOptions ?? {});
      }
    },
    // The misspelling is the protocol's.
    'client/unregisterCapability': ({ unregisterations }: lsp.UnregistrationParams) => {
      for (const { id } of unregisterations) {
        if (!this.#providers.delete(id)) continue;
        for (const path of this.#files.keys()) this.#store(path, id, undefined);
      }
    },
  };

  readonly #files: ReadonlyMap<string, SyncedFile>;
  readonly #host: Host;
  readonly #providers = new Map<string, lsp.DiagnosticOptions>();
  /** By path, and then by where they came from. */
  readonly #reports = new Map<string, Map<string | symbol, Report>>();
  readonly #due = new Set<SyncedFile>();
  #timer: ReturnType<typeof setTimeout> | undefined;
  #isPulling = false;
  #isDisposed = false;

  constructor(files: ReadonlyMap<string, SyncedFile>, host: Host) {
    this.#files = files;
    this.#host = host;
  }

  of(path: string): Report[] {
    return [...(this.#reports.get(path)?.values() ?? [])];
  }

  addProvider(id: string, options: lsp.DiagnosticOptions): void {
    this.#providers.set(id, options);
    this.pullSoon();
  }

  /** Asks about a file that has changed, and about those that may depend on it; without one, about all. */
  pullSoon(changed?: SyncedFile): void {
    if (this.#providers.size === 0) return;
    if (changed) this.#due.add(changed);
    if (!changed || [...this.#providers.values()].some(({ interFileDependencies }) => interFileDependencies)) {
      for (const file of this.#files.values()) this.#due.add(file);
    }
    this.#schedule();
  }

  forgetPulled(path: string): void {
    for (const id of this.#providers.keys()) this.#store(path, id, undefined);
    this.pullSoon();
  }

  dispose(): void {
    this.#isDisposed = true;
    clearTimeout(this.#timer);
  }

  #schedule(): void {
    if (this.#isPulling || this.#isDisposed || this.#due.size === 0) return;
    this.#isPulling = true;
    this.#timer = setTimeout(() => void this.#pullDue(), pullPause);
  }

  /** One request at a time, so that a slow server has no pile of them in front of the user's own. */
  async #pullDue(): Promise<void> {
    for (const file of Array.from(this.#due)) {
      this.#due.delete(file);
      for (const [id, { identifier }] of Array.from(this.#providers)) {
        if (this.#isDisposed || this.#files.get(file.path) !== file) break;
        await this.#pull(file, id, identifier).catch(
          (error: { code?: number; data?: { retriggerRequest?: boolean } }) => {
            const isWorthRetry =
              error.code === contentModified ||
              (error.code === serverCancelled && error.data?.retriggerRequest !== false);
            if (isWorthRetry) this.#due.add(file);
            else if (!this.#isDisposed)
              this.#host.log(`Cannot get the problems of ${file.path}: ${errorOf(error).message}`);
          },
        );
      }
    }
    this.#isPulling = false;
    this.#schedule();
  }

  async #pull(file: SyncedFile, id: string, identifier: string | undefined): Promise<void> {
    const last = this.#reports.get(file.path)?.get(id);
    const params = { textDocument: { uri: file.uri }, identifier, previousResultId: last?.resultId };
    const pulling = this.#host.pull(params as lsp.DocumentDiagnosticParams);
    const snapshot = file.sent;
    const report = await pulling;
    if (!report || this.#files.get(file.path) !== file || !this.#providers.has(id)) return;
    const items = report.kind === 'unchanged' ? (last?.items ?? []) : report.items;
    this.#store(file.path, id, { items, snapshot, resultId: report.resultId });
  }

  #store(path: string, origin: string | symbol, report: Report | undefined): void {
    const reports = this.#reports.get(path) ?? new Map<string | symbol, Report>();
    if (report && (report.items.length > 0 || report.resultId)) {
      if (reports.size === 0 && this.#reports.size >= mostFiles && !this.#files.has(path)) return;
      reports.set(origin, { ...report, items: report.items.slice(0, mostInFile).filter(isDiagnostic) });
    } else if (!reports.delete(origin)) return;
    if (reports.size > 0) this.#reports.set(path, reports);
    else this.#reports.delete(path);
    this.#host.onChange(path);
  }
}

function isDiagnostic(item: Partial<lsp.Diagnostic> | null): boolean {
  const { start, end } = item?.range ?? {};
  const numbers = [start?.line, start?.character, end?.line, end?.character];
  return typeof item?.message === 'string' && numbers.every((number) => Number.isInteger(number) && number! >= 0);
}
