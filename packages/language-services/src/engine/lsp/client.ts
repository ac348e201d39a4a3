import type { ChangeSet, Text } from '@codemirror/state';
import { basename } from '@shoal/text/paths';
import type * as lsp from 'vscode-languageserver-protocol';
import { Endpoint, errorOf, type RequestOptions } from './connection/endpoint.js';
import type { ServerTransport } from './connection/transport.js';
import { Diagnostics } from './diagnostics.js';
import { clientCapabilities, type Requests } from './protocol.js';
import { SyncedFile, uriOf } from './synced-file.js';

/** What a client needs from the editor. */
export interface ClientHost {
  readonly folder: string;
  readonly initializationOptions?: unknown;
  readonly settings?: unknown;
  readonly canEditFiles: boolean;
  log(this: void, text: string): void;
  /** `activity` or `isSilent` has changed. */
  onStatus(this: void): void;
  onDiagnostics(this: void, path: string): void;
  /** Gives the action that the user chose. */
  showMessage(this: void, message: lsp.ShowMessageRequestParams): Promise<lsp.MessageActionItem | undefined>;
  /** Gives `false` if the user said no. */
  applyEdit(this: void, params: lsp.ApplyWorkspaceEditParams): Promise<boolean>;
}

/** A text, and the client whose server has it open. */
export interface Served {
  readonly client: LanguageClient;
  readonly file: SyncedFile;
}

/** How long typing must pause before the server is told. A request tells it at once. */
const typingPause = 200;
const startLimit = 60_000;
const stopLimit = 500;
const mostTasks = 100;

function settingAt(settings: unknown, section = ''): unknown {
  const names = section.split('.').filter(Boolean);
  return names.reduce((value, name) => (value as Record<string, unknown> | undefined)?.[name], settings) ?? null;
}

/** One run of one language server: its life, the texts that it has open, and what it asks of us. */
export class LanguageClient {
  capabilities: lsp.ServerCapabilities = {};
  /** By path. */
  readonly files: Map<string, SyncedFile> = new Map();
  readonly diagnostics: Diagnostics;
  /** Counts the edits in all files, so that a result that was worked out before one can be told. */
  revision = 0;
  readonly #host: ClientHost;
  readonly #endpoint: Endpoint;
  /** The titles of the server's work in progress, by token. */
  readonly #tasks = new Map<lsp.ProgressToken, string>();
  #sync: lsp.TextDocumentSyncOptions = {};
  #isInitialized = false;
  #lastVersion = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(transport: ServerTransport, host: ClientHost) {
    this.#host = host;
    this.diagnostics = new Diagnostics(this.files, {
      onChange: host.onDiagnostics,
      log: host.log,
      pull: (params) => this.request('textDocument/diagnostic', params),
    });
    const handlers = {
      ...this.diagnostics.handlers,
      'workspace/configuration': ({ items }: lsp.ConfigurationParams) =>
        items.map(({ section }) => settingAt(host.settings, section)),
      'workspace/workspaceFolders': () => this.#folders,
      'workspace/applyEdit': (params: lsp.ApplyWorkspaceEditParams) =>
        host.applyEdit(params).then(
          (applied) => ({ applied }),
          (error: unknown) => ({ applied: false, failureReason: errorOf(error).message }),
        ),
      'window/logMessage': ({ message }: lsp.LogMessageParams) => host.log(message),
      'window/showMessage': host.showMessage,
      'window/showMessageRequest': host.showMessage,
      'window/workDoneProgress/create': () => null,
      '$/progress': this.#followProgress.bind(this),
    };
    this.#endpoint = new Endpoint(transport, handlers, { log: host.log, onSilence: host.onStatus });
    void this.ended.then(() => {
      clearTimeout(this.#timer);
      this.diagnostics.dispose();
    });
  }

  /** Settles with the reason when the server has gone. */
  get ended(): Promise<Error> {
    return this.#endpoint.ended;
  }

  get isSilent(): boolean {
    return this.#endpoint.isSilent;
  }

  /** What the server says that it is busy with. */
  get activity(): string | undefined {
    return [...this.#tasks.values()].at(-1);
  }

  get #folders(): lsp.WorkspaceFolder[] {
    return [{ uri: uriOf(this.#host.folder), name: basename(this.#host.folder) }];
  }

  async initialize(): Promise<void> {
    const { folder, initializationOptions, settings, canEditFiles } = this.#host;
    const params: lsp.InitializeParams = {
      // A window has no process id. The host sees to it that no server outlives the editor.
      processId: null,
      clientInfo: { name: 'Shoal' },
      rootUri: uriOf(folder),
      workspaceFolders: this.#folders,
      capabilities: clientCapabilities(canEditFiles),
      initializationOptions,
    };
    const result = await this.#endpoint.request('initialize', params, { timeLimit: startLimit });
    const { capabilities } = (result ?? {}) as Partial<lsp.InitializeResult>;
    if (typeof capabilities !== 'object' || !capabilities) throw new Error('it did not say what it can do');
    const { positionEncoding = 'utf-16', textDocumentSync: sync = 0, diagnosticProvider } = capabilities;
    if (positionEncoding !== 'utf-16') throw new Error(`it counts columns in ${positionEncoding}, and not in utf-16`);
    this.capabilities = capabilities;
    this.#sync = typeof sync === 'number' ? { openClose: sync > 0, change: sync, save: sync > 0 } : { ...sync };
    this.#isInitialized = true;
    this.#endpoint.notify('initialized', {});
    this.#endpoint.notify('workspace/didChangeConfiguration', { settings: settings ?? {} });
    if (diagnosticProvider)
      this.diagnostics.addProvider((diagnosticProvider as lsp.StaticRegistrationOptions).id ?? '', diagnosticProvider);
  }

  /** Asks the server to shut down, and ends it whether it does or not. */
  async stop(): Promise<void> {
    if (this.#isInitialized) {
      this.#isInitialized = false;
      await this.#endpoint.request('shutdown', undefined, { timeLimit: stopLimit }).then(
        async () => {
          this.#endpoint.notify('exit');
          let timer;
          await Promise.race([this.ended, new Promise((resolve) => (timer = setTimeout(resolve, stopLimit / 5)))]);
          clearTimeout(timer);
        },
        () => {},
      );
    }
    await this.#endpoint.close();
  }

  /** The server has every edit before it gets the request, so right after this call `file.sent` is what it works on. */
  request<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method][0],
    options?: RequestOptions,
  ): Promise<Requests[Method][1] | null> {
    this.#sendChanges();
    return this.#endpoint.request(method, params, options) as Promise<Requests[Method][1] | null>;
  }

  /** For work that the user did not ask for. If it fails, as it does on an answer that makes no sense, the log says so. */
  async quietly<Result>(work: () => Promise<Result>): Promise<Result | undefined> {
    try {
      return await work();
    } catch (error) {
      const { name, message } = errorOf(error);
      if (name !== 'AbortError') this.#host.log(`A request failed: ${message}`);
      return undefined;
    }
  }

  open(path: string, languageId: string, doc: Text): SyncedFile {
    const lent = this.files.get(path);
    if (lent) this.close(lent);
    const file = new SyncedFile(path, doc, ++this.#lastVersion);
    this.files.set(path, file);
    const textDocument = { uri: file.uri, languageId, version: file.sent.version, text: doc.toString() };
    if (this.#sync.openClose) this.#notify('textDocument/didOpen', { textDocument });
    this.diagnostics.pullSoon(file);
    return file;
  }

  edit(file: SyncedFile, doc: Text, changes?: ChangeSet): void {
    file.edit(doc, changes);
    this.revision++;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#sendChanges(), typingPause);
  }

  save(file: SyncedFile): void {
    const { save } = this.#sync;
    if (!save) return;
    this.#sendChanges();
    const text = save !== true && save.includeText ? file.doc.toString() : undefined;
    this.#notify('textDocument/didSave', { textDocument: { uri: file.uri }, text });
  }

  close(file: SyncedFile): void {
    this.files.delete(file.path);
    if (this.#sync.openClose) this.#notify('textDocument/didClose', { textDocument: { uri: file.uri } });
    this.diagnostics.forgetPulled(file.path);
  }

  /** Tells the server of files that were made, changed or deleted on the disk. */
  reportFiles(changes: readonly lsp.FileEvent[]): void {
    if (changes.length === 0) return;
    this.#notify('workspace/didChangeWatchedFiles', { changes });
    this.diagnostics.pullSoon();
  }

  #notify(method: string, params: unknown): void {
    if (this.#isInitialized) this.#endpoint.notify(method, params);
  }

  #sendChanges(): void {
    clearTimeout(this.#timer);
    for (const file of this.files.values()) {
      if (file.sent.isCurrent) continue;
      const version = ++this.#lastVersion;
      const contentChanges = file.takeChanges(version, this.#sync.change === 2);
      if (this.#sync.change)
        this.#notify('textDocument/didChange', { textDocument: { uri: file.uri, version }, contentChanges });
      this.diagnostics.pullSoon(file);
    }
  }

  #followProgress({
    token,
    value,
  }: {
    token: lsp.ProgressToken;
    value: lsp.WorkDoneProgressBegin | lsp.WorkDoneProgressEnd;
  }): void {
    if (value.kind === 'end') this.#tasks.delete(token);
    else if (value.kind === 'begin' && this.#tasks.size < mostTasks)
      this.#tasks.set(token, value.title.slice(0, 40) || 'working');
    else return;
    this.#host.onStatus();
  }
}
