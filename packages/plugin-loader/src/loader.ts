import { codeOf, messageOf, type Kernel, type Plugin, type PluginContext, type SettingStore } from '@shoal/core';
import { disabledPlugins } from '@shoal/runtime';
import { exportedPlugins } from './exported-plugins.js';
import type { PluginLoader, PluginSource, PluginStore } from './index.js';
import { rememberPlugin, standInFor, turnedOffSources } from './turned-off.js';

interface Services {
  readonly kernel: Kernel;
  readonly store: PluginStore;
  readonly preferences: SettingStore;
  readonly savedState: SettingStore;
}

/** Takes the place of a source that cannot be loaded, so that it is reported and listed like any plugin that fails. */
const failing = (name: string, error: unknown): Plugin => ({
  id: name,
  version: '0.0.0',
  title: name.startsWith('@') ? name : name.split('/').at(-1),
  activate() {
    throw error;
  },
});

/** The same plugin, told which folder it came from. It may be frozen, or an instance of a class. */
function withFolder(plugin: Plugin, folder: string | undefined): Plugin {
  const added = { folder, activate: plugin.activate.bind(plugin) };
  return folder ? (Object.create(plugin, Object.getOwnPropertyDescriptors({ ...plugin, ...added })) as Plugin) : plugin;
}

export class Loader implements PluginLoader {
  readonly #services: Services;
  readonly #context: PluginContext;
  /** The revision of each source that was tried last. */
  readonly #revisions = new Map<string, string>();
  /** The source of each plugin, by id. */
  readonly #sources = new Map<string, string>();
  /** The sources that have stand-ins in the kernel, because all their plugins are turned off. */
  readonly #unloaded = new Set<string>();
  /** The preference as it was at the last update. */
  #disabled: readonly string[];
  #queue: Promise<void> = Promise.resolve();

  constructor(services: Services, context: PluginContext) {
    this.#services = services;
    this.#context = context;
    this.#disabled = services.preferences.get(disabledPlugins);
  }

  readonly whenReady = (): Promise<void> => this.#queue;
  readonly sourceOf = (pluginId: string): string | undefined => this.#sources.get(pluginId);

  /** Loads what is new or has changed, removes what has gone, and turns plugins off and on as the user chose. */
  update(): Promise<void> {
    return (this.#queue = this.#queue
      .then(() => this.#update())
      .catch((error: unknown) => (codeOf(error) === 'EOFFLINE' ? undefined : this.#context.report(error))));
  }

  async #update(): Promise<void> {
    const { store } = this.#services;
    const sources = store.safeMode ? [] : await store.list();
    const gone = [...this.#revisions.keys()].filter((name) => !sources.some((source) => source.name === name));
    for (const name of gone) {
      this.#revisions.delete(name);
      this.#unloaded.delete(name);
    }
    const changed = sources.filter(({ name, revision }) => this.#revisions.get(name) !== revision);
    const outcomes = await Promise.allSettled(changed.map((source) => this.#load(source)));
    if (this.#context.getSignal().aborted) return;

    for (const name of gone) await this.#remove(this.#idsOf(name));
    const arrivals: Plugin[] = [];
    for (const [index, source] of changed.entries()) {
      const plugins = this.#choose(source, outcomes[index]!, arrivals);
      this.#revisions.set(source.name, source.revision);
      if (!plugins) continue;
      await this.#remove(this.#idsOf(source.name).filter((id) => !plugins.some((plugin) => plugin.id === id)));
      for (const { id } of plugins) this.#sources.set(id, source.name);
      arrivals.push(...plugins);
    }
    // A source that did not load is reported first, since it explains what the others lack.
    const isFailure = ({ id }: Plugin): boolean => this.sourceOf(id) === id;
    for (const plugins of [arrivals.filter(isFailure), arrivals.filter((plugin) => !isFailure(plugin))]) {
      if (plugins.length > 0) await this.#add(plugins);
    }
    this.#followPreference();
    await this.#rememberTurnedOff(gone);
  }

  /** Runs a source's module, unless all its plugins are known to be turned off. */
  async #load({ name, folder }: PluginSource): Promise<Plugin[]> {
    const { store, savedState } = this.#services;
    const remembered = savedState.get(turnedOffSources)[name];
    if (Array.isArray(remembered) && remembered.length > 0 && remembered.every(({ id }) => this.#isOff(id))) {
      this.#unloaded.add(name);
      return remembered.map((plugin) => standInFor(plugin, () => this.#loadNow(name)));
    }
    try {
      const plugins = await exportedPlugins(store.load(name));
      return plugins.map((plugin) => withFolder(plugin, folder));
    } catch (error) {
      // Stand-ins are not worth keeping in place of code that does not load.
      if (this.#unloaded.has(name)) await this.#remove(this.#idsOf(name));
      throw error;
    } finally {
      this.#unloaded.delete(name);
    }
  }

  #loadNow(name: string): Promise<void> {
    if (this.#unloaded.has(name)) this.#revisions.set(name, '');
    return this.update();
  }

  #isOff(id: string): boolean {
    const { kernel, preferences } = this.#services;
    const status = kernel.plugins.find(({ plugin }) => plugin.id === id);
    return status ? status.state === 'off' : preferences.get(disabledPlugins).includes(id);
  }

  /** The switch may have been moved in another window, and the server has a copy of each plugin too. */
  #followPreference(): void {
    const { kernel, preferences } = this.#services;
    const before = this.#disabled;
    this.#disabled = preferences.get(disabledPlugins);
    for (const id of this.#sources.keys()) {
      const isDisabled = this.#disabled.includes(id);
      if (isDisabled === before.includes(id) || isDisabled === this.#isOff(id)) continue;
      // Not awaited: a stand-in that is turned on waits for the next update.
      kernel.setEnabled(id, !isDisabled).catch(this.#context.report);
    }
  }

  async #rememberTurnedOff(gone: readonly string[]): Promise<void> {
    const { kernel, savedState } = this.#services;
    const before = savedState.get(turnedOffSources);
    const sources = new Map(Object.entries(before).filter(([name]) => !gone.includes(name)));
    for (const name of this.#revisions.keys()) {
      const plugins = kernel.plugins.map(({ plugin }) => plugin).filter(({ id }) => this.sourceOf(id) === name);
      const isOff = plugins.length > 0 && plugins.every(({ id }) => this.#disabled.includes(id));
      if (isOff) sources.set(name, plugins.map(rememberPlugin));
      else sources.delete(name);
    }
    const after = Object.fromEntries(sources);
    if (JSON.stringify(after) !== JSON.stringify(before)) await savedState.set(turnedOffSources, after);
  }

  /** What a source is to have in the kernel; `undefined` leaves what it has. */
  #choose({ name }: PluginSource, outcome: PromiseSettledResult<Plugin[]>, arrivals: Plugin[]): Plugin[] | undefined {
    const present = [...this.#services.kernel.plugins.map(({ plugin }) => plugin), ...arrivals];
    const isTaken = ({ id }: Plugin): boolean => this.sourceOf(id) !== name && present.some((other) => other.id === id);
    let error: unknown;
    if (outcome.status === 'rejected') error = outcome.reason;
    else {
      const clash = outcome.value.find(isTaken);
      if (!clash) return outcome.value;
      error = new Error(`the id "${clash.id}" is taken by ${this.sourceOf(clash.id) ?? 'a built-in plugin'}`);
    }
    if (this.#idsOf(name).every((id) => id === name) && !isTaken(failing(name, error))) return [failing(name, error)];
    const fate = this.#idsOf(name).length > 0 ? 'was not reloaded, and stays as it was' : 'was not loaded';
    this.#context.report(new Error(`"${name}" ${fate}: ${messageOf(error)}`));
    return undefined;
  }

  /** All at once, since they may need each other. Those that the user turned off are never activated. */
  #add(plugins: readonly Plugin[]): Promise<void> {
    return this.#services.kernel.add(plugins, { off: plugins.map(({ id }) => id).filter((id) => this.#isOff(id)) });
  }

  async #remove(ids: readonly string[]): Promise<void> {
    for (const id of ids) {
      this.#sources.delete(id);
      await this.#services.kernel.remove(id);
    }
  }

  #idsOf(name: string): string[] {
    return [...this.#sources].flatMap(([id, source]) => (source === name ? id : []));
  }
}
