import type { ContributionList } from './contributions.js';
import { isThenable, withDeadline } from './deadline.js';
import type { Dispose } from './events.js';
import type { Injector } from './injector.js';
import type { Plugin, PluginContext } from './plugin.js';
import type { ExtensionPoint } from './tokens.js';

/** The parts of a kernel that a scope works on. */
export interface ScopeHost {
  readonly injector: Injector;
  readonly timeout: number;
  listOf<Item>(point: ExtensionPoint<Item>): ContributionList<Item>;
  report(pluginId: string, error: unknown): void;
}

/** All that one activation of a plugin has registered. */
export interface Scope {
  readonly context: PluginContext;
  dispose(): Promise<void>;
}

export function createScope(plugin: Plugin, host: ScopeHost): Scope {
  const cleanUps: (() => unknown)[] = [];
  let controller: AbortController | undefined;
  let disposal: Promise<void> | undefined;
  let disposed = false;

  const report = (error: unknown): void => host.report(plugin.id, error);

  async function unwind(): Promise<void> {
    disposed = true;
    controller?.abort();
    for (let cleanUp; (cleanUp = cleanUps.pop());) {
      try {
        const result = cleanUp();
        if (isThenable(result)) await withDeadline(result, host.timeout, 'Stopping');
      } catch (error) {
        report(error);
      }
    }
  }

  /** Registers nothing once disposed: a plugin that timed out may still be running. */
  function own(register: () => Dispose): Dispose {
    if (disposed) return () => {};
    const undo = register();
    cleanUps.push(undo);
    return () => {
      const index = cleanUps.lastIndexOf(undo);
      if (index >= 0) cleanUps.splice(index, 1);
      undo();
    };
  }

  const context: PluginContext = {
    report,
    contribute: (point, ...items) => own(() => host.listOf(point).add(plugin.id, items)),
    contributions(point) {
      const list = host.listOf(point);
      return {
        get items() {
          return list.items;
        },
        ownerOf: (item) => list.ownerOf(item),
        onChange: (listener) => own(() => list.onChange(listener)),
      };
    },
    provide({ id }, service) {
      if (!plugin.provides?.some((token) => token.id === id)) {
        throw new Error(`The service "${id}" is not listed under "provides"`);
      }
      own(() => {
        host.injector.bind(id, service);
        return () => host.injector.unbind(id);
      });
    },
    onDispose(cleanUp) {
      if (disposed) Promise.resolve().then(cleanUp).catch(report);
      else cleanUps.push(cleanUp);
    },
    getSignal: () => (disposed ? AbortSignal.abort() : (controller ??= new AbortController()).signal),
  };
  return { context, dispose: () => (disposal ??= unwind()) };
}
