import { fileURLToPath } from 'node:url';
import { createEmitter, type Files, type Host, type PluginContext, type SettingStore } from '@shoal/core';
import type { Emitter, Subscribe } from '@shoal/core';
import type { PluginRequest, PluginSource, PluginStore } from '@shoal/plugin-loader';
import { dirname, join, resolve } from '@shoal/text/paths';
import type { Bundle } from './bundle.js';
import { Revisions } from './revisions.js';
import { isPath, npmSources, placedSources, pluginPaths, requestedSource, type FoundSource } from './sources.js';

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
      const dated = unique.map(async (source) => ({ ...source, revision: await this.#revisions.refresh(source.name) }));
      this.#revisions.keepOnly(unique.map(({ name }) => name));
      return (this.#sources = await Promise.all(dated));
    });
  }

  async load(name: string): Promise<unknown> {
    return this.#import(name, await this.#entryOf(name, 'node'));
  }

  /** Imports the Node side of the source that is this package, and from then on watches each of its files. */
  async loadNodeSide(packageName: string): Promise<unknown> {
    const [{ nodeEntryOf }, { ownImports }] = await Promise.all([import('./entry.js'), import('./bundle.js')]);
    for (const { name, location } of this.safeMode ? [] : this.#sources) {
      const entry = location && (await nodeEntryOf(location, packageName));
      if (!entry) continue;
      await this.#revisions.follow(name, [entry, ...(await ownImports(entry))]);
      return this.#import(name, entry);
    }
    return undefined;
  }

  /** Makes a source ready for the window, and from then on watches each file that went into it. */
  async bundle(name: string): Promise<Bundle> {
    const [entry, { bundle }] = await Promise.all([this.#entryOf(name, 'browser'), import('./bundle.js')]);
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

  async #npm(action: 'install' | 'uninstall', specifier: string, signal?: AbortSignal): Promise<void> {
    await this.#inTurn(async () => (await import('./npm.js')).runNpm(action, specifier, this.#folder, signal));
    this.#changes.emit();
  }

  async #import(name: string, entry: string): Promise<unknown> {
    const { importPlugin } = await import('./node-import.js');
    return importPlugin(entry, this.#find(name).revision, { editorUrl: this.#options.editorUrl, mark });
  }

  async #entryOf(name: string, target: 'node' | 'browser'): Promise<string> {
    if (this.safeMode) throw new Error('third-party plugins are not loaded in safe mode');
    const { location } = this.#find(name);
    if (location === undefined) throw new Error('there is no such file, and no such package is installed');
    await this.#revisions.follow(name, [location, join(location, 'package.json')]);
    const entry = await (await import('./entry.js')).entryOf(location, this.#editorFolder, target);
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
