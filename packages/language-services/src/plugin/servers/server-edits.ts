import { EditorState } from '@codemirror/state';
import type { TextDocument } from '@shoal/core';
import type { FileText } from '@shoal/documents/extend';
import { dirname } from '@shoal/text/paths';
import type { FileEvent, WorkspaceEdit } from 'vscode-languageserver-protocol';
import type { LanguageClient } from '../../engine/lsp/client.js';
import { planEdit, type PlannedEdit } from '../../engine/lsp/features/workspace-edit.js';
import { uriOf } from '../../engine/lsp/synced-file.js';
import type { DiskChanges } from './disk-changes.js';
import type { Services } from './services.js';

const needsFileEdits = (): Error => new Error('it changes other files, and this editor has no plugin for that');

/** Makes the edits that one run of a server asks for. */
export class ServerEdits {
  readonly #client: LanguageClient;
  readonly #services: Services;
  readonly #disk: DiskChanges;
  readonly #documentAt: (path: string) => TextDocument | undefined;
  #isApplying = false;

  constructor(
    client: LanguageClient,
    services: Services,
    disk: DiskChanges,
    documentAt: (path: string) => TextDocument | undefined,
  ) {
    this.#client = client;
    this.#services = services;
    this.#disk = disk;
    this.#documentAt = documentAt;
  }

  readonly read = async (path: string): Promise<FileText> => {
    const { fileEdits } = this.#services;
    const document = this.#documentAt(path);
    if (document?.modified && !this.#client.files.has(path)) {
      throw new Error(`${path} has unsaved changes that the server has not seen`);
    }
    if (fileEdits && (!document || document.path)) return fileEdits.read(path);
    if (!document) throw needsFileEdits();
    return { text: document.state.doc.toString(), version: '' };
  };

  /** `revision` is the client's at the time that the server was asked. Gives `false` if the user cancels. */
  async applyEdit(title: string, edit: WorkspaceEdit, revision: number): Promise<boolean> {
    return this.apply(title, await planEdit(this.#client, edit, this.read), revision);
  }

  /** An edit to the active document alone is made at once. Any other is shown first. */
  async apply(title: string, { files, moves = [] }: PlannedEdit, revision: number): Promise<boolean> {
    const { documents, fileEdits } = this.#services;
    if (revision !== this.#client.revision) throw new Error('the text has changed meanwhile');
    const [first] = files;
    if (!first && moves.length === 0) return true;
    const document = first && files.length === 1 && moves.length === 0 ? this.#documentAt(first.path) : undefined;
    if (document && document === documents.active) {
      if (document.state.facet(EditorState.readOnly)) throw new Error(`${document.name} is read-only`);
      document.dispatch({ changes: first!.changes });
      return true;
    }
    if (!fileEdits) throw needsFileEdits();
    if (this.#isApplying) throw new Error('another edit is waiting for the user');
    this.#isApplying = true;
    const applied = await fileEdits.apply({ title, files, moves }).finally(() => (this.#isApplying = false));
    if (!applied) return false;
    const written = applied.edit.files.map(({ path }) => path).filter((path) => !this.#client.files.has(path));
    const eventOf = (path: string, type: FileEvent['type']): FileEvent => ({ uri: uriOf(path), type });
    const moved = (applied.edit.moves ?? []).flatMap(({ from, to }) => [eventOf(from, 3), eventOf(to, 1)]);
    this.#client.reportFiles([...written.map((path) => eventOf(path, 2)), ...moved]);
    // The user may take the edit back.
    for (const path of written) this.#disk.watch(dirname(path));
    return true;
  }
}
