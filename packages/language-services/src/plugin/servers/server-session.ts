import { codeOf, messageOf, type TextDocument } from '@shoal/core';
import { processTransport } from '../../engine/lsp/connection/process-transport.js';
import type { ServerTransport } from '../../engine/lsp/connection/transport.js';
import type { LanguageServer } from '../../extend.js';
import { RunningServer } from './running-server.js';
import { ServerLog } from './server-log.js';
import type { Services } from './services.js';

/** `offered` waits for the user to trust the folder. `stopped` is by the user, and `failed` is after too many crashes. */
export type SessionState = 'offered' | 'starting' | 'running' | 'stopped' | 'failed';

export interface SessionHost {
  readonly services: Services;
  /** Calls a plugin's `connect`. If that fails, the plugin is named, and the result is `undefined`. */
  connect(server: LanguageServer, folder: string): Promise<ServerTransport | undefined>;
  documentAt(this: void, path: string): TextDocument | undefined;
  onChange(): void;
  onFailure(session: ServerSession, reason: string): void;
}

/** A server that ends this often within the time is not started again. */
const mostCrashes = 3;
const crashMemory = 180_000;
const restartPause = 500;
const offlinePause = 3000;

/** A server for one folder, through all its starts, crashes and stops. */
export class ServerSession {
  readonly server: LanguageServer;
  readonly folder: string;
  readonly log: ServerLog = new ServerLog();
  state: SessionState = 'offered';
  readonly #host: SessionHost;
  #run: RunningServer | undefined;
  /** Aborted when the present start or run is no longer wanted. */
  #attempt = new AbortController();
  #crashes: number[] = [];
  #timer: ReturnType<typeof setTimeout> | undefined;
  #starting: Promise<void> = Promise.resolve();
  #stopping: Promise<unknown> | undefined;

  constructor(server: LanguageServer, folder: string, host: SessionHost) {
    this.server = server;
    this.folder = folder;
    this.#host = host;
  }

  get run(): RunningServer | undefined {
    return this.state === 'running' ? this.#run : undefined;
  }

  get #isAllowed(): boolean {
    return this.#host.services.programs?.trust.isTrusted(this.folder) ?? true;
  }

  /** Starts or stops the server, as the user's trust in the folder has it. */
  followTrust(): void {
    if (this.#isAllowed === (this.state !== 'offered')) return;
    if (this.#isAllowed) this.#start();
    else void this.stop('offered');
  }

  /** Asks about the folder if need be, even after an earlier no, and settles when the server runs or has failed to. */
  async restart(): Promise<void> {
    const trust = this.#host.services.programs?.trust;
    if (this.#isAllowed) {
      this.#crashes = [];
      this.#start();
    } else {
      await trust!.forget(this.folder);
      await trust!.request(
        this.folder,
        `The language server ${this.server.title} reads this project, and loads its settings and plugins.`,
      );
      this.followTrust();
    }
    await this.#starting;
  }

  async stop(state: SessionState = 'stopped'): Promise<void> {
    const run = this.#run;
    this.#run = undefined;
    this.#attempt.abort();
    clearTimeout(this.#timer);
    this.#setState(state);
    if (run) this.log.add('Stopping.');
    await (this.#stopping = Promise.all([this.#stopping, run?.client.stop()]));
  }

  #setState(state: SessionState): void {
    this.state = state;
    this.#host.onChange();
  }

  #start(): void {
    const stopping = this.stop('starting');
    const { signal } = (this.#attempt = new AbortController());
    const fail = (error: unknown): void => {
      if (!signal.aborted) this.#recover(error);
    };
    this.#starting = stopping.then(() => this.#launch(signal, fail)).catch(fail);
  }

  async #launch(signal: AbortSignal, fail: (error: unknown) => void): Promise<void> {
    if (signal.aborted) return;
    const { server, folder, log } = this;
    const { services, documentAt } = this.#host;
    const { settings, initializationOptions } = server;
    log.add(`Starting ${server.connect ? server.title : server.command!.join(' ')} in ${folder}.`);
    const transport = await this.#connect();
    if (signal.aborted) return transport.close();
    const run = new RunningServer(
      transport,
      { settings, initializationOptions },
      { server, folder, services, documentAt, log: log.add },
    );
    this.#run = run;
    void run.client.ended.then(fail);
    await run.client.initialize();
    if (signal.aborted) return;
    run.disk.watch(folder);
    this.#setState('running');
  }

  async #connect(): Promise<ServerTransport> {
    const { server, folder } = this;
    if (server.connect)
      return (await this.#host.connect(server, folder)) ?? Promise.reject(new Error('its plugin did not connect'));
    const [program, ...args] = server.command!;
    const child = await this.#host.services.programs!.childProcesses.start({ program: program!, args, folder });
    return processTransport(child, this.log.add);
  }

  #recover(error: unknown): void {
    const reason = messageOf(error);
    const isOffline = codeOf(error) === 'EOFFLINE';
    const now = performance.now();
    if (!isOffline) this.#crashes = [...this.#crashes.filter((time) => now - time < crashMemory), now];
    this.log.add(`The server has ended: ${reason}`);
    if (this.#crashes.length >= mostCrashes) {
      void this.stop('failed');
      return this.#host.onFailure(this, reason);
    }
    void this.stop('starting');
    this.#timer = setTimeout(() => this.#start(), isOffline ? offlinePause : restartPause);
  }
}
