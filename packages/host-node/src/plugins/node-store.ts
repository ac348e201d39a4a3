import { fileURLToPath } from 'node:url';
import { codedError, codeOf, createEmitter, messageOf, readableFolders } from '@shoal/core';
import type { Dispose, Emitter, Files, Host, PluginContext, SettingStore, Subscribe } from '@shoal/core';
import type { PluginRequest, PluginSource, PluginStore } from '@shoal/plugin-loader';
import { dirname, join, resolve } from '@shoal/text/paths';
import type { Bundle } from './loading/bundle.js';
import { Revisions } from './revisions.js';
import {
  folderOf,
  isPath,
  npmSources,
  placedSources,
  pluginPaths,
  requestedSource,
  type FoundSource,
} from './sources.js';

/** The argument of {@link nodePluginStore}. */
export interface NodePluginStoreOptions extends PluginRequest {
  /** The URL of a module of the editor, from which the packages that plugins share with it are found. */
  readonly editorUrl: string;
}

interface Services {
  readonly host: Host;
  readonly files: Files;
  readonly preferences: SettingStore;
}

/** Is in the URL of each module of a third-party plugin, and so in the stack of each error from one. */
export const mark = 'shoal-plugin';

/** How Node says that it cannot find or read something that is imported. */
const unresolvedCodes = [
  'ERR_MODULE_NOT_FOUND',
  'ERR_PACKAGE_IMPORT_NOT_DEFINED',
  'ERR_PACKAGE_PATH_NOT_EXPORTED',
  'ERR_UNKNOWN_FILE_EXTENSION',
  'ERR_UNSUPPORTED_DIR_IMPORT',
  'ERR_IMPORT_ASSERTION_TYPE_MISSING',
  'ERR_IMPORT_ASSERTION_TYPE_UNSUPPORTED',
  'ERR_IMPORT_ATTRIBUTE_MISSING',
  'ERR_IMPORT_ATTRIBUTE_UNSUPPORTED',
];

export class NodeStore implements PluginStore {
  readonly safeMode: boolean;
  readonly onChange: Subscribe;
  readonly #options: NodePluginStoreOptions;
  readonly #services: Services;
  readonly #context: PluginContext;
  readonly #folder: string;
  readonly #editorFolder: string;
  readonly #changes: Emitter;
  readonly #revisions: Revisions;
  #sources: readonly (FoundSource & PluginSource)[] = [];
  #withdrawFolders: Dispose | undefined;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(options: NodePluginStoreOptions, services: Services, context: PluginContext) {
    this.#options = options;
    this.#services = services;
    this.#context = context;
    this.#folder = join(services.host.settingsFolder, 'plugins');
    this.#editorFolder = dirname(fileURLToPath(options.editorUrl));
    this.#changes = createEmitter(context.report);
    this.#revisions = new Revisions(services.files, this.#changes.emit);
    this.safeMode = options.safeMode;
    this.onChange = this.#changes.subscribe;
    context.onDispose(() => this.#inTurn(async () => this.#revisions.keepOnly([])));
    context.onDispose(services.files.watch(this.#folder, this.#changes.emit));
    context.onDispose(services.preferences.onChange((id) => id === pluginPaths.id && this.#changes.emit()));
  }

  list(): Promise<readonly PluginSource[]> {
    return this.#inTurn(async () => {
      const homes = [this.#folder, this.#editorFolder];
      const linked = this.#services.preferences.get(pluginPaths);
      const found: FoundSource[] = [
        ...(await Promise.all(this.#options.plugins.map((specifier) => requestedSource(specifier, homes)))),
        ...linked.map((path) => ({ name: path, location: path, removal: 'forget' as const })),
        ...(await placedSources(this.#folder)),
        ...((await npmSources(this.#folder).catch(this.#context.report)) ?? []),
      ];
      const unique = [...new Map(found.map((source) => [source.name, source])).values()];
      const dated = unique.map(async (source) => ({
        ...source,
        folder: await folderOf(source),
        revision: await this.#revisions.refresh(source.name),
      }));
      this.#revisions.keepOnly(unique.map(({ name }) => name));
      this.#sources = await Promise.all(dated);
      this.#offerFolders();
      return this.#sources;
    });
  }

  async load(name: string): Promise<unknown> {
    let isFound = false;
    try {
      const entry = await this.#entryOf(name, 'node');
      isFound = true;
      return await this.#import(name, entry);
    } catch (error) {
      const isUnresolved = !isFound || unresolvedCodes.includes(codeOf(error) ?? '');
      if (!isUnresolved && !(error instanceof SyntaxError)) throw error;
      // Node does not say where a syntax error is. The bundler does, and it also knows what only a window can import.
      await this.bundle(name);
      throw isUnresolved ? codedError('EWINDOWONLY', `it loads only in a window (${messageOf(error)})`) : error;
    }
  }

  /** Imports the Node side of the source that is this package, and from then on watches each of its files. */
  async loadNodeSide(packageName: string): Promise<unknown> {
    for (const { name, location } of this.safeMode ? [] : this.#sources) {
      const entry = location && (await (await import('./loading/entry.js')).nodeEntryOf(location, packageName));
      if (!entry) continue;
      const scanning = (await import('./loading/bundle.js')).scanForNode(entry);
      const follow = ({ inputs = [] }: Partial<Bundle>) => this.#revisions.follow(name, [entry, ...inputs]);
      await scanning.then(follow, follow);
      return this.#import(name, entry).catch(async (error: unknown) => {
        if (error instanceof SyntaxError) await scanning;
        throw error;
      });
    }
    return undefined;
  }

  /** Makes a source ready for the window, and from then on watches each file that went into it. */
  async bundle(name: string): Promise<Bundle> {
    const [entry, { bundle }] = await Promise.all([this.#entryOf(name, 'browser'), import('./loading/bundle.js')]);
    const isOwn = (path: string): boolean => !path.includes('/node_modules/');
    const follow = ({ inputs = [] }: Partial<Bundle>) => this.#revisions.follow(name, inputs.filter(isOwn));
    const bundling = bundle(entry, this.#editorFolder);
    await bundling.then(follow, follow);
    return bundling;
  }

  async install(specifier: string, signal?: AbortSignal): Promise<void> {
    const { host, files, preferences } = this.#services;
    const given = specifier.replace(/^~(?=\/)/, () => host.homeFolder);
    const isTarball = /^[^:]*\.(tgz|tar\.gz)$/.test(given);
    if (!isTarball && !(await isPath(given))) return this.#npm('install', given, signal);
    const path = resolve(given);
    if (!(await files.stat(path))) throw new Error(`Cannot install ${path}: there is no such file or folder`);
    if (isTarball) return this.#npm('install', path, signal);
    await preferences.set(pluginPaths, [...new Set([...preferences.get(pluginPaths), path])]);
  }

  async uninstall(name: string): Promise<void> {
    const { files, preferences } = this.#services;
    const { location, removal } = this.#find(name);
    const others = preferences.get(pluginPaths).filter((path) => path !== name);
    if (!removal) throw new Error(`${name} is not installed: it was named on the command line`);
    if (removal === 'forget') await preferences.set(pluginPaths, others);
    else await (location === name ? files.remove(name) : this.#npm('uninstall', name));
  }

  /** A plugin may read the files that came with it. */
  #offerFolders(): void {
    const folders = this.safeMode ? [] : this.#sources.flatMap(({ folder }) => folder ?? []);
    this.#withdrawFolders?.();
    this.#withdrawFolders = this.#context.contribute(readableFolders, ...folders);
  }

  async #npm(action: 'install' | 'uninstall', specifier: string, signal?: AbortSignal): Promise<void> {
    await this.#inTurn(async () => (await import('./npm.js')).runNpm(action, specifier, this.#folder, signal));
    this.#changes.emit();
  }

  async #import(name: string, entry: string): Promise<unknown> {
    const { importPlugin } = await import('./loading/node-import.js');
    return importPlugin(entry, this.#find(name).revision, { editorUrl: this.#options.editorUrl, mark });
  }

  async #entryOf(name: string, target: 'node' | 'browser'): Promise<string> {
    if (this.safeMode) throw new Error('third-party plugins are not loaded in safe mode');
    const { location } = this.#find(name);
    if (location === undefined) throw new Error('there is no such file, and no such package is installed');
    await this.#revisions.follow(name, [location, join(location, 'package.json')]);
    const entry = await (await import('./loading/entry.js')).entryOf(location, this.#editorFolder, target);
    await this.#revisions.follow(name, [entry]);
    return entry;
  }

  #find(name: string): FoundSource & PluginSource {
    const source = this.#sources.find((candidate) => candidate.name === name);
    if (!source) throw new Error(`There is no third-party plugin ${name}`);
    return source;
  }

  /** Nothing is listed while npm is half-way through the folder. */
  #inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const turn = this.#queue.then(work);
    this.#queue = turn.catch(() => {});
    return turn;
  }
}
