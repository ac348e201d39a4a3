import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { history } from '@codemirror/commands';
import {
  codedError,
  createEmitter,
  definePlugin,
  Dialogs,
  Documents,
  editorExtensions,
  Files,
  Host,
  Journals,
  Notifications,
  Workbench,
  type Kernel,
  type PluginSet,
} from '@shoal/core';
import documentPlugins from '@shoal/documents/plugin';
import { nodeFiles } from '@shoal/host-node';
import { startEditor } from '@shoal/runtime';
import { onTestFinished, vi } from 'vitest';
import type { Draft } from '../../packages/documents/src/plugin/recovery/draft.js';
import { createRecoveryPlugin } from '../../packages/documents/src/plugin/recovery/recovery-plugin.js';
import {
  randomName,
  type BrowserStorage,
  type Piece,
  type SavedHistory,
} from '../../packages/documents/src/plugin/recovery/storage/browser-storage.js';
import { remoteJournals } from '../../packages/host-node/src/protocol/journals-client.js';
import type { Methods } from '../../packages/host-node/src/server/calls.js';
import { journalMethods } from '../../packages/host-node/src/server/journals/journal-methods.js';

// Real editors, real files and the server's own journal methods. What stands in is the line between them, the browser's
// storage and the clock, so that a test can cut, stall or kill at an exact moment.

/** One origin of one browser. */
export class Origin {
  pieces: Piece[] = [];
  drafts: Draft[] = [];
  readonly #histories = new Map<string, SavedHistory | undefined>();
  readonly #locks = new Map<string, Window>();
  readonly #owner = randomName();

  storageFor(window: Window): BrowserStorage {
    const isLocked = (name: string): boolean => this.#locks.get(name)?.isAlive ?? false;
    const change = (edit: () => unknown): void => {
      if (window.isAlive) edit();
    };
    return {
      owner: this.#owner,
      window: window.name,
      isLocked: async (name) => isLocked(name),
      lock: async (name) => {
        if (isLocked(name) || !window.isAlive) return undefined;
        this.#locks.set(name, window);
        return () => change(() => this.#locks.delete(name));
      },
      journals: async () => this.pieces.map(({ journal }) => journal),
      pieces: async (name) => this.pieces.filter(({ journal }) => journal === name),
      keep: (piece) => change(() => this.pieces.push(piece)),
      drop: (name, before) =>
        change(() => (this.pieces = this.pieces.filter(({ journal, offset }) => journal !== name || offset >= before))),
      history: async (path) => this.#histories.get(path),
      setHistory: (path, saved) => change(() => this.#histories.set(path, saved)),
      drafts: async () => this.drafts,
      dropDraft: async (id) => change(() => (this.drafts = this.drafts.filter((draft) => draft.id !== id))),
      close() {},
    };
  }
}

export class Server {
  state: 'up' | 'stalled' | 'down' = 'up';
  methods: Methods;
  origin: Origin = new Origin();
  readonly held: (() => void)[] = [];
  readonly world: World;

  constructor(world: World) {
    this.world = world;
    this.methods = journalMethods(world.settings);
  }

  get windows(): Window[] {
    return this.world.windows.filter(({ server }) => server === this);
  }

  async become(state: Server['state']): Promise<void> {
    const former = this.state;
    this.state = state;
    if (state === 'down') this.methods = journalMethods(this.world.settings);
    if (state !== 'stalled') for (const go of this.held.splice(0)) go();
    for (const window of this.windows) {
      if (state === 'down') window.hangUp();
      if ((former === 'up') !== (state === 'up')) window.status.emit(state === 'up');
    }
    if (state === 'up') this.world.stir();
    await this.world.settle();
  }
}

interface WindowOptions {
  /** The name of the window that this one is a reload of. */
  readonly name?: string;
  readonly hasJournals?: boolean;
  readonly plugins?: PluginSet;
  readonly initialFiles?: readonly string[];
}

export class Window {
  isAlive = true;
  /** Says what becomes of a call: it may never be answered, or the window may die as it makes it. */
  intercept: (method: string, args: readonly unknown[]) => 'hang' | 'die' | undefined = () => undefined;
  kernel!: Kernel;
  documents!: Documents;
  readonly messages: string[] = [];
  readonly dismissed: string[] = [];
  readonly status = createEmitter<boolean>();
  readonly watchers = new Set<() => void>();
  readonly server: Server;
  readonly name: string;
  #connection = new AbortController();

  constructor(server: Server, name = randomName()) {
    this.server = server;
    this.name = name;
  }

  get tabs(): string[] {
    return this.documents.all.map(({ name, modified, state }) => `${name}${modified ? '*' : ''}: ${state.sliceDoc()}`);
  }

  hangUp(): void {
    const connection = this.#connection;
    this.#connection = new AbortController();
    // A stalled server does not notice, and so keeps the window's claims.
    if (this.server.state === 'stalled') this.server.held.push(() => connection.abort());
    else connection.abort();
  }

  /** Ends the window without a chance to tidy up. */
  kill(): void {
    if (!this.isAlive) return;
    this.isAlive = false;
    this.hangUp();
    this.server.world.windows = this.server.world.windows.filter((other) => other !== this);
    void this.kernel.dispose();
  }

  async start({ hasJournals = true, plugins = [], initialFiles = [] }: WindowOptions): Promise<void> {
    const { site, settings } = this.server.world;
    const remote = (method: Exclude<keyof Files, 'watch'>) => [
      method,
      (...args: unknown[]) =>
        this.#call(`files.${method}`, args, () => Reflect.apply(nodeFiles[method]!, nodeFiles, args)),
    ];
    const files = {
      ...Object.fromEntries(
        (['read', 'write', 'stat', 'list', 'createFolder', 'rename', 'remove'] as const).map(remote),
      ),
      watch: (path: string, listener: () => void) => {
        if (path.startsWith(site)) this.watchers.add(listener);
        return () => this.watchers.delete(listener);
      },
    };
    const journals = remoteJournals({
      onStatus: this.status.subscribe,
      call: (method, args) => {
        const { signal } = this.#connection;
        return this.#call(method, args, () =>
          this.server.methods[method]!({ signal, connection: signal, emit() {} }, ...args),
        );
      },
    });
    const tell = (message: string) => (this.messages.push(message), () => void this.dismissed.push(message));
    const host = definePlugin({
      id: 'host',
      version: '1.0.0',
      provides: [Host, Files, Workbench, Dialogs, Notifications, ...(hasJournals ? [Journals] : [])],
      activate({ provide, contribute }) {
        provide(Host, { settingsFolder: settings, homeFolder: site, folders: [site], initialFiles });
        provide(Files, files);
        if (hasJournals) provide(Journals, journals);
        provide(Workbench, {} as Workbench);
        provide(Dialogs, {} as Dialogs);
        provide(Notifications, { info: tell, warn: tell, error: tell } as unknown as Notifications);
        contribute(editorExtensions, { extension: history() });
      },
    });
    const recovery = createRecoveryPlugin(() => this.server.origin.storageFor(this));
    this.kernel = await startEditor({ plugins: [host, documentPlugins, recovery, plugins] });
    this.kernel.onProblem(({ message }) => this.messages.push(message));
    this.documents = await this.kernel.resolve(Documents);
  }

  async #call<Result>(method: string, args: readonly unknown[], run: () => unknown): Promise<Result> {
    const { server } = this;
    const fate = this.isAlive ? this.intercept(method, args) : undefined;
    if (fate === 'hang') await new Promise(() => {});
    if (fate === 'die') this.kill();
    if (server.state === 'stalled') await new Promise<void>((resolve) => server.held.push(resolve));
    if (!this.isAlive || server.state === 'down') throw codedError('EOFFLINE', 'The server cannot be reached');
    server.world.running++;
    try {
      return (await run()) as Result;
    } finally {
      server.world.running--;
    }
  }
}

export class World {
  readonly root = realpathSync(mkdtempSync(join(tmpdir(), 'shoal-recovery-')));
  readonly site = join(this.root, 'site');
  readonly settings = join(this.root, 'settings');
  readonly folder = join(this.settings, 'recovery');
  readonly server: Server = new Server(this);
  windows: Window[] = [];
  /** How many calls are with a server. */
  running = 0;

  constructor(files: Readonly<Record<string, string>> = {}) {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    for (const folder of [this.site, this.folder]) mkdirSync(folder, { recursive: true });
    for (const [name, text] of Object.entries(files)) this.write(name, text);
    onTestFinished(async () => {
      for (const window of this.windows) window.kill();
      await this.settle();
      vi.useRealTimers();
      rmSync(this.root, { recursive: true });
    });
  }

  get stored(): string[] {
    return readdirSync(this.folder);
  }

  path(name: string): string {
    return join(this.site, name);
  }

  read(name: string): string {
    return readFileSync(this.path(name), 'utf8');
  }

  write(name: string, text: string): void {
    writeFileSync(this.path(name), text);
    this.stir();
  }

  /** Tells the windows that files may have changed. */
  stir(): void {
    for (const { watchers } of this.windows) for (const listener of watchers) listener();
  }

  /** Lets all happen that can in this many milliseconds. */
  async settle(time = 1): Promise<void> {
    for (let left = time; left > 0; left -= 250) {
      vi.advanceTimersByTime(Math.min(left, 250));
      for (let quiet = 0; quiet < 4; quiet = this.running > 0 ? 0 : quiet + 1) {
        await setImmediate();
        vi.advanceTimersByTime(0);
      }
    }
  }

  /** Lets time pass until a promise has settled. */
  async finish<Result>(promise: Promise<Result>): Promise<Result> {
    const state = { isDone: false };
    const watched = promise.finally(() => (state.isDone = true));
    watched.catch(() => {});
    while (!state.isDone) {
      await vi.dynamicImportSettled();
      await this.settle(50);
    }
    await this.settle();
    return watched;
  }

  async open(server: Server = this.server, options: WindowOptions = {}): Promise<Window> {
    const window = new Window(server, options.name);
    await this.finish(window.start(options));
    this.windows.push(window);
    return window;
  }

  async reload(window: Window, options: WindowOptions = {}): Promise<Window> {
    await this.settle();
    window.kill();
    await this.settle();
    return this.open(window.server, { ...options, name: window.name });
  }
}
