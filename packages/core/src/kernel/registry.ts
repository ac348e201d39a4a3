import { CurrentDocument } from '../contracts/document-services.js';
import { injectionsOf } from './decorated-classes.js';
import { CurrentPlugin, type Plugin } from './plugin.js';
import type { Provider } from './providers.js';
import type { Scope } from './scope.js';
import type { Injection } from './tokens.js';
import { isVersion, satisfies } from './versions.js';

/**
 * Where a plugin stands: `idle` until it is needed, `off` by choice, `failed` by its own fault,
 * `skipped` because of what it depends on.
 */
export type PluginState = 'idle' | 'starting' | 'active' | 'off' | 'failed' | 'skipped';

export interface Slot {
  plugin: Plugin;
  /** The plugin's own providers, and those that the assembler put in place of its services. */
  providers: readonly Provider[];
  state: PluginState;
  error: string | undefined;
  scope: Scope | undefined;
  /** Settles when the current activation has, and never rejects. */
  pending: Promise<void> | undefined;
  /** Rises with each stop, so that an activation can tell that it was overtaken. */
  generation: number;
  /** Counts activations across the kernel; plugins stop in the reverse order. */
  order: number;
}

export interface Dependency {
  readonly slot: Slot;
  readonly required: boolean;
}

/** A service that a plugin injects, itself or into the service `by`. */
type Need = Injection<unknown> & { readonly by?: string };

/** What a plugin and its providers need from other plugins. */
function needsOf({ plugin, providers }: Slot): Need[] {
  const needs: Need[] = Object.values(plugin.inject ?? {});
  for (const { token, inject = {}, useClass } of providers) {
    for (const each of [...Object.values(inject), ...injectionsOf(useClass)]) needs.push({ ...each, by: token.id });
  }
  const isAtHand = (id: string): boolean =>
    id === CurrentPlugin.id || id === CurrentDocument.id || providers.some(({ token }) => token.id === id);
  return needs.filter(({ id, kind }) => kind !== 'lazy' && !isAtHand(id));
}

/** The plugins of one editor, and the graph between them. */
export class Registry {
  readonly slots: Map<string, Slot> = new Map();
  readonly #providers = new Map<string, Slot[]>();
  readonly #verdicts = new Map<string, Map<string, boolean>>();
  readonly #replacements: readonly Provider[];

  constructor(replacements: readonly Provider[]) {
    this.#replacements = replacements;
  }

  /** Throws unless `plugin` looks like one. */
  check(plugin: Plugin): void {
    if (typeof plugin?.id !== 'string' || typeof plugin.activate !== 'function') {
      throw new Error('A plugin needs an "id" and an "activate" function');
    }
    if (this.#verdicts.has(plugin.version)) return;
    if (!isVersion(plugin.version)) {
      throw new Error(`"${plugin.id}" has the version "${plugin.version}", which is not of the form 1.2.3`);
    }
    this.#verdicts.set(plugin.version, new Map());
  }

  add(plugin: Plugin): Slot {
    const replacements = this.#replacements.filter(({ token }) => plugin.provides?.some(({ id }) => id === token.id));
    const kept = plugin.providers?.filter((own) => !replacements.some(({ token }) => token.id === own.token.id));
    const slot: Slot = {
      plugin,
      providers: kept ? [...kept, ...replacements] : replacements,
      state: 'idle',
      error: undefined,
      scope: undefined,
      pending: undefined,
      generation: 0,
      order: 0,
    };
    this.slots.set(plugin.id, slot);
    for (const { id } of plugin.provides ?? []) this.#providers.set(id, [...(this.#providers.get(id) ?? []), slot]);
    return slot;
  }

  remove(slot: Slot): void {
    this.slots.delete(slot.plugin.id);
    for (const { id } of slot.plugin.provides ?? []) {
      this.#providers.set(
        id,
        this.#providers.get(id)!.filter((other) => other !== slot),
      );
    }
  }

  /** The first plugin that lists the service and is not off, or else the first that lists it. */
  providerOf(serviceId: string): Slot | undefined {
    const providers = this.#providers.get(serviceId);
    return providers?.find(({ state }) => state !== 'off') ?? providers?.[0];
  }

  /** What `slot` must wait for. Throws if something that it requires is missing. */
  dependenciesOf(slot: Slot): Dependency[] {
    const { requires, optional, provides } = slot.plugin;
    const found: Dependency[] = [];
    for (const id in requires) {
      const wanted = this.slots.get(id);
      if (!wanted || !this.#fits(wanted, requires[id]!)) {
        const actual = wanted ? `version ${wanted.plugin.version} was found` : 'it is not installed';
        throw new Error(`it requires "${id}" ${requires[id]}, but ${actual}`);
      }
      found.push({ slot: wanted, required: true });
    }
    for (const id in optional) {
      const wanted = this.slots.get(id);
      if (wanted && this.#fits(wanted, optional[id]!)) found.push({ slot: wanted, required: false });
    }
    for (const { id, kind, by } of needsOf(slot)) {
      const provider = this.providerOf(id);
      const required = kind !== 'optional';
      if (provider) found.push({ slot: provider, required });
      else if (required)
        throw new Error(`${by ? `its service "${by}"` : 'it'} needs the service "${id}", which no plugin provides`);
    }
    for (const { id } of provides ?? []) {
      const provider = this.providerOf(id)!;
      if (provider !== slot) throw new Error(`the service "${id}" is already provided by "${provider.plugin.id}"`);
    }
    return found;
  }

  /** The slots that have been tried and whose fate hangs, however indirectly, on one of `changed`. */
  dependantsOf(changed: readonly Plugin[]): Slot[] {
    const byNeed = new Map<string, Slot[]>();
    for (const slot of this.slots.values()) {
      if (slot.state === 'idle' || slot.state === 'off') continue;
      const { requires, optional, provides = [] } = slot.plugin;
      const services = [...needsOf(slot), ...(slot.state === 'skipped' ? provides : [])];
      const needs = [
        ...Object.keys({ ...requires, ...optional }).map((id) => `plugin ${id}`),
        ...services.map(({ id }) => `service ${id}`),
      ];
      for (const need of needs) (byNeed.get(need) ?? byNeed.set(need, []).get(need)!).push(slot);
    }
    const dependants = new Set<Slot>();
    const plugins = new Set(changed);
    for (const { id, provides = [] } of plugins) {
      for (const need of [`plugin ${id}`, ...provides.map((token) => `service ${token.id}`)]) {
        for (const slot of byNeed.get(need) ?? []) {
          dependants.add(slot);
          plugins.add(slot.plugin);
        }
      }
    }
    return [...dependants];
  }

  #fits({ plugin: { version } }: Slot, range: string): boolean {
    const verdicts = this.#verdicts.get(version)!;
    if (!verdicts.has(range)) verdicts.set(range, satisfies(version, range));
    return verdicts.get(range)!;
  }
}
