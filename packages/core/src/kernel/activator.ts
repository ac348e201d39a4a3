import { isThenable, withDeadline } from './deadline.js';
import { messageOf } from './errors.js';
import type { Dependency, PluginState, Registry, Slot } from './registry.js';
import { createScope, type ScopeHost } from './scope.js';

export interface ActivatorHost extends ScopeHost {
  readonly registry: Registry;
  stateChanged(): void;
}

/** Starts and stops plugins. It stays synchronous for as long as they do. */
export class Activator {
  readonly #host: ActivatorHost;
  /** The chain of dependants being walked; meeting one of them again is a cycle. */
  readonly #trail = new Set<Slot>();
  #activations = 0;

  constructor(host: ActivatorHost) {
    this.#host = host;
  }

  /** Activates `slot` after its dependencies. Returns a promise only if there is something to wait for. */
  start(slot: Slot): Promise<void> | undefined {
    if (this.#trail.has(slot)) this.#skipCycle(slot);
    if (slot.state !== 'idle') return slot.pending;
    let dependencies: Dependency[];
    try {
      dependencies = this.#host.registry.dependenciesOf(slot);
    } catch (error) {
      this.#giveUp(slot, 'skipped', error);
      return undefined;
    }
    slot.state = 'starting';
    let waits: Promise<void>[] | undefined;
    for (const dependency of dependencies) {
      if (dependency.slot.state === 'active') continue;
      this.#trail.add(slot);
      const wait = this.start(dependency.slot);
      this.#trail.delete(slot);
      if (wait) (waits ??= []).push(wait);
    }
    const { generation } = slot;
    return (slot.pending = waits
      ? Promise.all(waits).then(() => (slot.generation === generation ? this.#activate(slot, dependencies) : undefined))
      : this.#activate(slot, dependencies));
  }

  /** Disposes `slots`, dependants first, and leaves those that are not off idle. */
  async stop(slots: readonly Slot[]): Promise<void> {
    for (const slot of slots) slot.generation++;
    for (const slot of slots.toSorted((a, b) => b.order - a.order)) await slot.scope?.dispose();
    for (const slot of slots) {
      if (slot.state !== 'off') slot.state = 'idle';
      slot.scope = slot.pending = slot.error = undefined;
    }
  }

  #activate(slot: Slot, dependencies: readonly Dependency[]): Promise<void> | undefined {
    if (slot.state !== 'starting') return undefined;
    const lacking = dependencies.find((dependency) => dependency.required && dependency.slot.state !== 'active')?.slot;
    if (lacking) {
      // The reason of the one that is lacking is passed on, which makes a chain down to the cause.
      const fate = lacking.error?.slice(lacking.plugin.id.length + 3) ?? 'is turned off';
      // Turning a plugin off is a choice, so what follows from it is shown but not reported.
      this.#giveUp(slot, 'skipped', `it needs "${lacking.plugin.id}", which ${fate}`, false);
      return undefined;
    }
    const { plugin, generation } = slot;
    const scope = (slot.scope = createScope(plugin, slot.providers, this.#host));
    slot.order = ++this.#activations;
    try {
      const result = plugin.activate(scope.context, this.#host.injector.resolveTable(plugin.inject, scope.container));
      if (isThenable(result)) {
        return withDeadline(result, this.#host.timeout, 'activating')
          .then(() => (slot.generation === generation ? this.#finish(slot) : undefined))
          .catch((error) => this.#rollBack(slot, generation, error));
      }
      this.#finish(slot);
      return undefined;
    } catch (error) {
      return this.#rollBack(slot, generation, error);
    }
  }

  #finish(slot: Slot): void {
    const missing = slot.plugin.provides?.find(({ id }) => !this.#host.injector.has(id));
    if (missing) throw new Error(`it did not provide the service "${missing.id}"`);
    slot.state = 'active';
    this.#host.stateChanged();
  }

  async #rollBack(slot: Slot, generation: number, error: unknown): Promise<void> {
    if (slot.generation === generation) await slot.scope?.dispose();
    if (slot.generation === generation) this.#giveUp(slot, 'failed', error);
  }

  #skipCycle(first: Slot): void {
    const trail = [...this.#trail];
    const cycle = trail.slice(trail.indexOf(first));
    const path = [...cycle, first].map(({ plugin }) => `"${plugin.id}"`).join(' → ');
    for (const slot of cycle) this.#giveUp(slot, 'skipped', `it is part of the cycle ${path}`, slot === first);
  }

  #giveUp(slot: Slot, state: PluginState, cause: unknown, report = true): void {
    slot.state = state;
    slot.error = `"${slot.plugin.id}" ${state === 'failed' ? 'failed to start' : 'was skipped'}: ${messageOf(cause)}`;
    if (report) this.#host.report(slot.plugin.id, new Error(slot.error, { cause }));
    this.#host.stateChanged();
  }
}
