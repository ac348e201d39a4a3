import manifest from '../../package.json' with { type: 'json' };
import { Activator } from './activator.js';
import { CleanUps } from './clean-ups.js';
import { ContributionList, type Contributions, type Override } from './contributions.js';
import { messageOf } from './errors.js';
import { createEmitter, type Subscribe } from './events.js';
import { Injector } from './injector.js';
import { flattenPlugins, type Plugin, type PluginManifest, type PluginSet } from './plugin.js';
import type { Provider } from './providers.js';
import { Registry, type PluginState, type Slot } from './registry.js';
import { defineService, type ExtensionPoint, type ServiceToken } from './tokens.js';

/** A plugin, and where it stands. */
export interface PluginStatus {
  readonly plugin: PluginManifest;
  readonly state: PluginState;
  /** Why it failed or was skipped. */
  readonly error: string | undefined;
}

/** A fault that had no caller to be thrown to. */
export interface Problem {
  readonly pluginId: string;
  readonly message: string;
  readonly error: unknown;
}

/** One editor: its plugins, services and extension points. */
export interface Kernel {
  readonly plugins: readonly PluginStatus[];
  /** Fires when a plugin's state changes. */
  readonly onChange: Subscribe;
  /** Fires for each problem. Those that arose while nobody listened go to the next listener. */
  readonly onProblem: Subscribe<Problem>;
  /** Activates every plugin that is neither lazy nor off. A plugin's failure does not reject it. */
  start(): Promise<void>;
  /**
   * Adds plugins. One whose id is taken replaces the old one, which is how a plugin is reloaded. Those whose ids are in
   * `off` arrive turned off.
   */
  add(plugins: PluginSet, options?: { readonly off?: readonly string[] }): Promise<void>;
  remove(pluginId: string): Promise<void>;
  /** Turns a plugin off, dependants first, or on again. Turning on a failed plugin tries it again. */
  setEnabled(pluginId: string, enabled: boolean): Promise<void>;
  /** Whether a service is running or could be started. */
  has(token: ServiceToken<unknown>): boolean;
  /** Fetches a service, activating its plugin if need be. */
  resolve<Service>(token: ServiceToken<Service>): Promise<Service>;
  contributions<Item>(point: ExtensionPoint<Item>): Contributions<Item>;
  /** Stops every plugin, last first. */
  dispose(): Promise<void>;
}

/** The kernel that runs the plugin, for plugins that manage others. */
export const Kernel: ServiceToken<Kernel> = defineService('shoal.kernel');

/** The argument of {@link createKernel}. */
export interface KernelOptions {
  readonly plugins: PluginSet;
  /** Hides or replaces what plugins contribute, and wraps their services. */
  readonly overrides?: readonly Override[];
  /** Services to use in place of those that the plugins provide. */
  readonly replacements?: readonly Provider[];
  /** How many milliseconds a plugin may take to activate or to stop. The default is 10,000. */
  readonly timeout?: number;
}

/** Makes a kernel. Nothing is activated until `start` or `resolve`. Of two plugins with one id, the later is used. */
export function createKernel({ plugins, overrides = [], replacements = [], timeout = 10_000 }: KernelOptions): Kernel {
  const registry = new Registry(replacements);
  const injector = new Injector(
    overrides.filter(({ serviceId }) => serviceId),
    activateProvider,
  );
  /** Who asks when a service is fetched from outside any plugin. */
  const outside = injector.containerFor(
    { id: Kernel.id, version: manifest.version },
    new CleanUps(timeout, console.error),
  );
  const lists = new Map<string, ContributionList<unknown>>();
  const changes = createEmitter();
  const problems = createEmitter<Problem>();
  let unheard: Problem[] | undefined = [];
  let phase: 'new' | 'started' | 'disposed' = 'new';
  let lastChange: Promise<unknown> = Promise.resolve();

  const activator = new Activator({ registry, injector, timeout, listOf, report, stateChanged: changes.emit });

  function listOf<Item>({ id }: ExtensionPoint<Item>): ContributionList<Item> {
    if (!lists.has(id)) lists.set(id, new ContributionList(id, overrides, { timeout, report }));
    return lists.get(id) as ContributionList<Item>;
  }

  function report(pluginId: string, error: unknown): void {
    const problem = { pluginId, error, message: messageOf(error) };
    if (unheard) unheard.push(problem);
    else problems.emit(problem);
  }

  async function activateProvider(serviceId: string): Promise<void> {
    await lastChange;
    const provider = registry.providerOf(serviceId);
    if (!provider) throw new Error(`No plugin provides the service "${serviceId}"`);
    await activator.start(provider);
    if (provider.state === 'active') return;
    throw new Error(
      provider.error ?? `The service "${serviceId}" is not available: "${provider.plugin.id}" is turned off`,
    );
  }

  async function startEager(): Promise<void> {
    const waits: Promise<void>[] = [];
    for (const slot of phase === 'started' ? registry.slots.values() : []) {
      const wait = slot.plugin.lazy ? undefined : activator.start(slot);
      if (wait) waits.push(wait);
    }
    await Promise.all(waits);
  }

  /** Changes take turns. Each stops what it touches and all that depends on that, edits, and starts what can run. */
  async function change(touched: () => readonly Plugin[], edit: () => void): Promise<void> {
    const turn = lastChange.then(async () => {
      const changed = touched();
      const slots = changed.flatMap(({ id }) => registry.slots.get(id) ?? []);
      const dependants = registry.dependantsOf([...changed, ...slots.map(({ plugin }) => plugin)]);
      await activator.stop([...new Set([...slots, ...dependants])]);
      edit();
      changes.emit();
    });
    lastChange = turn.catch(() => {});
    await turn;
    // A plugin that calls this while it activates must not wait for itself.
    const before = new Set([...registry.slots.values()].filter(({ state }) => state === 'starting'));
    void startEager();
    await Promise.all([...registry.slots.values()].map(async (slot) => (before.has(slot) ? undefined : slot.pending)));
  }

  function register(plugin: Plugin, isOff?: boolean): void {
    const old = registry.slots.get(plugin.id);
    if (old) registry.remove(old);
    const slot = registry.add(plugin);
    if (isOff || old?.state === 'off') slot.state = 'off';
  }

  function checked(set: PluginSet): Plugin[] {
    const flat = flattenPlugins(set);
    for (const plugin of flat) registry.check(plugin);
    return flat;
  }

  function slotOf(pluginId: string): Slot {
    const slot = registry.slots.get(pluginId);
    if (!slot) throw new Error(`There is no plugin "${pluginId}"`);
    return slot;
  }

  const kernel: Kernel = {
    get plugins() {
      return [...registry.slots.values()].map(({ plugin, state, error }) => ({ plugin, state, error }));
    },
    onChange: changes.subscribe,
    onProblem(listener) {
      const missed = unheard ?? [];
      unheard = undefined;
      for (const problem of missed) listener(problem);
      return problems.subscribe(listener);
    },
    async start() {
      await lastChange;
      if (phase === 'new') phase = 'started';
      await startEager();
    },
    async add(set, options) {
      const added = checked(set);
      await change(
        () => added,
        () => added.forEach((plugin) => register(plugin, options?.off?.includes(plugin.id))),
      );
    },
    remove: (id) =>
      change(
        () => [slotOf(id).plugin],
        () => registry.remove(slotOf(id)),
      ),
    async setEnabled(id, enabled) {
      const isAlreadyOn = (): boolean => enabled && slotOf(id).state === 'active';
      await change(
        () => (isAlreadyOn() ? [] : [slotOf(id).plugin]),
        () => {
          if (!isAlreadyOn()) slotOf(id).state = enabled ? 'idle' : 'off';
        },
      );
    },
    has: ({ id }) => ['idle', 'starting', 'active'].includes(registry.providerOf(id)?.state ?? ''),
    async resolve<Service>(token: ServiceToken<Service>) {
      await activateProvider(token.id);
      return injector.resolve(token, outside) as Service;
    },
    contributions: listOf,
    dispose() {
      phase = 'disposed';
      const slots = (): Slot[] => [...registry.slots.values()];
      return change(
        () => slots().map(({ plugin }) => plugin),
        () => slots().forEach((slot) => registry.remove(slot)),
      );
    },
  };

  const self: Plugin = {
    id: Kernel.id,
    version: manifest.version,
    title: 'Kernel',
    description: 'Starts, connects and stops the other plugins.',
    essential: true,
    provides: [Kernel],
    activate: ({ provide }) => provide(Kernel, kernel),
  };
  for (const plugin of checked([self, plugins])) register(plugin);
  return kernel;
}
