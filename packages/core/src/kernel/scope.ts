import { CurrentDocument } from '../contracts/document-services.js';
import { CleanUps } from './clean-ups.js';
import type { Container } from './container.js';
import type { ContributionList } from './contributions.js';
import type { Dispose } from './events.js';
import type { Injector } from './injector.js';
import type { Plugin, PluginContext } from './plugin.js';
import { defineProvider, type Provider } from './providers.js';
import { defineService, type ExtensionPoint } from './tokens.js';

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
  readonly container: Container;
  dispose(): Promise<void>;
}

/** Opens a plugin's scope, with its `providers` in place. */
export function createScope(plugin: Plugin, providers: readonly Provider[], host: ScopeHost): Scope {
  const { injector } = host;
  const report = (error: unknown): void => host.report(plugin.id, error);
  const cleanUps = new CleanUps(host.timeout, report);
  const container = injector.containerFor(plugin, cleanUps);
  let controller: AbortController | undefined;

  /** Registers nothing once disposed: a plugin that timed out may still be running. */
  function own(register: () => Dispose): Dispose {
    if (cleanUps.ended) return () => {};
    const undo = register();
    const forget = cleanUps.add(undo);
    return () => {
      forget();
      undo();
    };
  }

  const context: PluginContext = {
    report,
    contribute: (point, ...items) => own(() => host.listOf(point).add(plugin.id, items, point.shape)),
    contributions(point) {
      const list = host.listOf(point);
      return {
        get items() {
          return list.items;
        },
        ownerOf: list.ownerOf,
        call: list.call,
        callAsync: list.callAsync,
        request: list.request,
        onChange: (listener) => own(() => list.onChange(listener)),
      };
    },
    provide(token, useValue) {
      if (!plugin.provides?.some(({ id }) => id === token.id)) {
        throw new Error(`The service "${token.id}" is not listed under "provides"`);
      }
      // One that has a provider by now was replaced by the assembler.
      if (providers.some((provider) => provider.token.id === token.id)) return;
      if (!cleanUps.ended) cleanUps.add(injector.bind({ token, useValue }, container));
    },
    perDocument(create) {
      const provider = defineProvider(defineService(plugin.id), {
        scope: 'document',
        inject: { document: CurrentDocument },
        useFactory: ({ document }, onDispose) => create(document, onDispose),
      });
      const binding = { provider, owner: container };
      return (document) => injector.instanceOf(binding, container, document) as ReturnType<typeof create>;
    },
    onDispose: (cleanUp) => void cleanUps.add(cleanUp),
    getSignal: () => (cleanUps.ended ? AbortSignal.abort() : (controller ??= new AbortController()).signal),
  };
  for (const provider of providers) cleanUps.add(injector.bind(provider, container));

  return {
    context,
    container,
    dispose() {
      cleanUps.ended = true;
      controller?.abort();
      return cleanUps.end();
    },
  };
}
