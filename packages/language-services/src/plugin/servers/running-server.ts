import { messageOf, type TextDocument } from '@shoal/core';
import type { CodeAction } from 'vscode-languageserver-protocol';
import { LanguageClient } from '../../engine/lsp/client.js';
import type { ServerTransport } from '../../engine/lsp/connection/transport.js';
import { runCodeAction } from '../../engine/lsp/features/code-actions.js';
import type { LanguageServer } from '../../extend.js';
import { DiskChanges } from './disk-changes.js';
import { ServerEdits } from './server-edits.js';
import { ServerMessages } from './server-messages.js';
import { ServerProblems } from './server-problems.js';
import type { Services } from './services.js';

/** What a run needs from the session that it belongs to. */
export interface RunHost {
  readonly server: LanguageServer;
  readonly folder: string;
  readonly services: Services;
  log(this: void, text: string): void;
  /** The open document that the server knows by this path. */
  documentAt(this: void, path: string): TextDocument | undefined;
}

/** One run of a server, tied to the editor: its problems, messages and edits. They all end with it. */
export class RunningServer {
  readonly client: LanguageClient;
  readonly edits: ServerEdits;
  readonly disk: DiskChanges;
  readonly problems: ServerProblems | undefined;
  readonly #host: RunHost;
  /** The code action that is running, for whose sake the server may send an edit. */
  #action: { readonly title: string; revision: number; hasEdited?: boolean } | undefined;

  constructor(
    transport: ServerTransport,
    options: Pick<LanguageServer, 'settings' | 'initializationOptions'>,
    host: RunHost,
  ) {
    const { server, folder, services, log, documentAt } = host;
    const messages = new ServerMessages(server.title, services.notifications);
    this.#host = host;
    const client: LanguageClient = new LanguageClient(transport, {
      ...options,
      folder,
      log,
      canEditFiles: services.fileEdits !== undefined,
      onStatus: () => services.workbench.refresh(),
      onDiagnostics: (path) => this.problems?.updateSoon(path),
      showMessage(params) {
        log(params.message);
        return messages.show(params);
      },
      applyEdit: async ({ label, edit }) => {
        const action = this.#action ?? { title: label ?? `Edit by ${server.title}`, revision: client.revision };
        try {
          const isApplied = await this.edits.applyEdit(action.title, edit, action.revision);
          if (this.#action) this.#action.hasEdited = true;
          return isApplied;
        } catch (error) {
          void messages.show({ type: 1, message: `“${action.title}” was not done: ${messageOf(error)}` });
          throw error;
        } finally {
          action.revision = client.revision;
        }
      },
    });
    this.client = client;
    this.disk = new DiskChanges(services.files, server.extensions, (events) => client.reportFiles(events));
    this.edits = new ServerEdits(client, services, this.disk, documentAt);
    const source = services.problems?.createSource(server.title);
    this.problems = source && new ServerProblems(source, { client, documentAt, runAction: this.runAction });
    void client.ended.then(() => {
      messages.clear();
      this.disk.dispose();
      this.problems?.dispose();
    });
  }

  /** `revision` is the client's at the time that the action was offered. */
  readonly runAction = async (listed: CodeAction, revision: number): Promise<void> => {
    const { server, services, log } = this.#host;
    const action = (this.#action = { title: listed.title, revision });
    try {
      await runCodeAction(this.client, listed, async (edit) => {
        const isApplied = await this.edits.applyEdit(listed.title, edit, revision);
        action.revision = this.client.revision;
        return isApplied;
      });
    } catch (error) {
      // After its edit, a server may ask for a flourish that only one editor has, and fail on our no.
      if (this.#action?.hasEdited) log(`After “${listed.title}”: ${messageOf(error)}`);
      else services.notifications.error(`${server.title}: “${listed.title}” was not done: ${messageOf(error)}`);
    } finally {
      if (this.#action === action) this.#action = undefined;
    }
  };
}
