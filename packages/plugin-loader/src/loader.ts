import { codeOf, messageOf, type Kernel, type Plugin, type PluginContext, type SettingStore } from '@shoal/core';
import { disabledPlugins } from '@shoal/runtime';
import { exportedPlugins } from './exported-plugins.js';
import type { PluginLoader, PluginSource, PluginStore } from './index.js';

interface Services {
  readonly kernel: Kernel;
  readonly store: PluginStore;
  readonly preferences: SettingStore;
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

export class Loader implements PluginLoader {
  readonly #services: Services;
  readonly #context: PluginContext;
  /** The revision of each source that was tried last. */
  readonly #revisions = new Map<string, string>();
  /** The source of each plugin, by id. */
  readonly #sources = new Map<string, string>();
  #queue: Promise<void> = Promise.resolve();

  constructor(services: Services, context: PluginContext) {
    this.#services = services;
    this.#context = context;
  }

  readonly whenReady = (): Promise<void> => this.#queue;
  readonly sourceOf = (pluginId: string): string | undefined => this.#sources.get(pluginId);

  /** Loads what is new or has changed, and removes what has gone. */
  update(): Promise<void> {
    return (this.#queue = this.#queue
      .then(() => this.#update())
      .catch((error: unknown) => (codeOf(error) === 'EOFFLINE' ? undefined : this.#context.report(error))));
  }

  async #update(): Promise<void> {
    const { store } = this.#services;
    const sources = store.safeMode ? [] : await store.list();
    const gone = [...this.#revisions.keys()].filter((name) => !sources.some((source) => source.name === name));
    for (const name of gone) this.#revisions.delete(name);
    const changed = sources.filter(({ name, revision }) => this.#revisions.get(name) !== revision);
    const outcomes = await Promise.allSettled(changed.map(({ name }) => exportedPlugins(store.load(name))));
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
    if (arrivals.length > 0) await this.#add(arrivals);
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
  async #add(plugins: readonly Plugin[]): Promise<void> {
    const { kernel, preferences } = this.#services;
    for (const { id, version } of plugins) {
      if (!preferences.get(disabledPlugins).includes(id)) continue;
      // A plugin that replaces one that is off stays off.
      await kernel.add({ id, version, lazy: true, activate() {} });
      await kernel.setEnabled(id, false);
    }
    await kernel.add(plugins);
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
