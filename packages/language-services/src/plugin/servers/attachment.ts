import { EditorState, type Extension, type Transaction } from '@codemirror/state';
import type { TextDocument } from '@shoal/core';
import { dirname } from '@shoal/text/paths';
import { documentationTheme } from '../../engine/documentation-theme.js';
import type { Served } from '../../engine/lsp/client.js';
import { completionSource } from '../../engine/lsp/features/completion.js';
import { serverHover, type ServerHover } from '../../engine/lsp/features/hover.js';
import { SignatureHelper } from '../../engine/lsp/features/signature-help.js';
import { languageIdOf } from '../../engine/lsp/protocol.js';
import type { RunningServer } from './running-server.js';
import type { ServerSession } from './server-session.js';

/** In characters. A longer text is kept from the server. */
export const longestText: number = 2_000_000;

/** Ties one document to its server, for as long as that runs. */
export class Attachment {
  readonly document: TextDocument;
  readonly extension: Extension;
  readonly hover: ServerHover;
  readonly signatures: SignatureHelper;
  /** The server that is meant for the document, whether it runs or not. */
  session: ServerSession | undefined;
  served: (Served & { readonly run: RunningServer }) | undefined;

  constructor(document: TextDocument) {
    this.document = document;
    const current = (): Served | undefined => this.served;
    const data = [{ autocomplete: completionSource(current) }];
    this.signatures = new SignatureHelper(document, current);
    this.hover = serverHover(current);
    this.extension = [
      EditorState.languageData.of(() => data),
      this.hover.extension,
      this.signatures.extension,
      documentationTheme,
    ];
  }

  get isTooLong(): boolean {
    return this.document.state.doc.length > longestText;
  }

  /** Opens the document in the session's server under this path. `name` has the ending that tells its language. */
  attach(session: ServerSession | undefined, path: string, name: string): void {
    const run = this.isTooLong ? undefined : session?.run;
    this.session = session;
    if (run === this.served?.run && (!run || path === this.served?.file.path)) return;
    this.detach();
    if (!run) return;
    const file = run.client.open(path, session!.server.languageId ?? languageIdOf(name), this.document.state.doc);
    this.served = { run, client: run.client, file };
    if (this.document.path) run.disk.watch(dirname(path));
    // What the server found while the file was closed can now have its fixes.
    run.problems?.updateSoon(path);
  }

  detach(): void {
    const { served } = this;
    this.served = undefined;
    this.signatures.cancel();
    served?.client.close(served.file);
    served?.run.problems?.updateSoon(served.file.path);
  }

  follow(transaction: Transaction): void {
    if (!this.served) return;
    const { client, file } = this.served;
    const { doc } = this.document.state;
    // Another listener may have edited the document before this one has heard of the first edit.
    const isNext = transaction.startState.doc === file.doc && transaction.newDoc === doc;
    if (doc !== file.doc) client.edit(file, doc, isNext ? transaction.changes : undefined);
    this.signatures.follow(transaction);
  }
}
