import { AsyncLocalStorage, createHook } from 'node:async_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Dispose, Plugin, PluginSet, Provider, Subscribe } from '@shoal/core';

interface Holding {
  readonly description: string;
  /** It was told to end, and may take a moment to. */
  readonly endsSlowly?: boolean;
  isHeld(): boolean;
}

interface NodeResource {
  hasRef?(): boolean | undefined;
  readonly _destroyed?: boolean;
}

/** By the type that `node:async_hooks` gives them. */
const resourceNames: Readonly<Record<string, string>> = {
  Timeout: 'a timer',
  FSEVENTWRAP: 'a file watcher',
  STATWATCHER: 'a file watcher',
  PROCESSWRAP: 'a process',
  TCPSERVERWRAP: 'a server',
  WORKER: 'a worker',
};
const timeToEnd = 3000;

/** Which plugin's code is running, across awaits and callbacks. */
const running = new AsyncLocalStorage<{ readonly tracker: LeakTracker; readonly pluginId: string } | undefined>();

const hold = (holding: Holding): void => {
  const owner = running.getStore();
  owner?.tracker.holdings.push({ ...holding, description: `"${owner.pluginId}" left ${holding.description}` });
};

const resourceHook = createHook({
  init(_id, type, _trigger, resource: NodeResource) {
    if (!Object.hasOwn(resourceNames, type)) return;
    hold({
      description: `${resourceNames[type]} running`,
      endsSlowly: type !== 'Timeout',
      // What was unreferenced on purpose keeps no process alive.
      isHeld: () => !resource._destroyed && resource.hasRef?.() === true,
    });
  },
});

function noteProcessListener(event: string, listener: () => void): void {
  hold({
    description: `a listener on the process's "${event}"`,
    isHeld: () => (process as NodeJS.EventEmitter).listeners(event).includes(listener),
  });
}

/** Makes a subscription count against the plugin that takes it, as does all that its listener starts. */
function trackSubscription<Event>(
  description: string,
  subscribe: Subscribe<Event>,
  listener: (event: Event) => void,
  matters: () => boolean = () => true,
): Dispose {
  const owner = running.getStore();
  const stop = subscribe((event) => running.run(owner, listener, event));
  let isHeld = true;
  hold({ description, isHeld: () => isHeld && matters() });
  return () => {
    isHeld = false;
    stop();
  };
}

const tracked = new WeakSet<object>();

/** Tracks the `onSomething` members of an object, in place, so that it keeps its identity. */
export function trackEvents(name: string, source: unknown, matters?: () => boolean): void {
  if (typeof source !== 'object' || source === null || tracked.has(source)) return;
  tracked.add(source);
  for (const [key, { value }] of Object.entries(Object.getOwnPropertyDescriptors(source))) {
    if (!/^on[A-Z]/.test(key) || typeof value !== 'function' || value.length !== 1) continue;
    Reflect.set(source, key, (listener: (event: unknown) => void) =>
      trackSubscription(`a listener on ${key} of ${name}`, value.bind(source), listener, matters),
    );
  }
}

let trackersAlive = 0;

/** Finds what the plugins of one editor start and do not stop. What the test itself starts is not counted. */
export class LeakTracker {
  readonly holdings: Holding[] = [];

  constructor() {
    if (trackersAlive++ > 0) return;
    resourceHook.enable();
    process.on('newListener', noteProcessListener);
  }

  /** Runs `work` on a plugin's account. */
  charge<Result>(pluginId: string, work: () => Result): Result {
    return running.run({ tracker: this, pluginId }, work);
  }

  /** The same plugins, each of which activates on its own account. */
  follow(set: PluginSet): PluginSet {
    if (Array.isArray(set)) return set.map((member: PluginSet) => this.follow(member));
    const plugin = set as Plugin;
    if (typeof plugin?.activate !== 'function') return plugin;
    const activate: Plugin['activate'] = (context, services) => {
      for (const [name, { id }] of Object.entries(plugin.inject ?? {})) trackEvents(`"${id}"`, services[name]);
      return this.charge(plugin.id, () => plugin.activate(context, services));
    };
    return {
      ...plugin,
      activate,
      providers: plugin.providers?.map((provider) => this.#followProvider(plugin.id, provider)),
    };
  }

  /** What a factory starts counts against the plugin that provides it, whoever is first to ask for the service. */
  #followProvider(pluginId: string, provider: Provider): Provider {
    if (!provider.useFactory) return provider;
    return { ...provider, useFactory: (...args) => this.charge(pluginId, () => provider.useFactory!(...args)) };
  }

  /** Ends the tracking, and describes each leak. */
  async finish(): Promise<string[]> {
    if (--trackersAlive === 0) {
      resourceHook.disable();
      process.off('newListener', noteProcessListener);
    }
    const held = this.holdings.filter((holding) => holding.isHeld());
    const isEnding = (holding: Holding): boolean => holding.endsSlowly === true && holding.isHeld();
    for (let waited = 0; waited < timeToEnd && held.some(isEnding); waited += 20) await sleep(20);
    const leaks = held.filter((holding) => !holding.endsSlowly || holding.isHeld());
    return [...new Set(leaks.map(({ description }) => description))];
  }
}
