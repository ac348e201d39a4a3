import type { TextDocument } from '../contracts/documents.js';
import type { Contributions } from './contributions.js';
import type { Dispose } from './events.js';
import type { OnDispose, Provider } from './providers.js';
import { defineService, type ExtensionPoint, type Injected, type Injection, type ServiceToken } from './tokens.js';

/** A plugin's handle on its editor. All that goes through it is undone, last first, when the plugin stops. */
export interface PluginContext {
  /** Adds items to an extension point. The result takes them away early. */
  contribute<Item>(this: void, point: ExtensionPoint<Item>, ...items: NoInfer<Item>[]): Dispose;
  /** The live list behind an extension point. */
  contributions<Item>(this: void, point: ExtensionPoint<Item>): Contributions<Item>;
  /** Supplies a service that the plugin lists under `provides`. */
  provide<Service>(this: void, token: ServiceToken<Service>, service: NoInfer<Service>): void;
  /**
   * A service for each document that only this plugin sees. The result gives a document's, which `create` builds on
   * first use. It is disposed when the document closes or the plugin stops.
   */
  perDocument<Service>(
    this: void,
    create: (document: TextDocument, onDispose: OnDispose) => Service,
  ): (document: TextDocument) => Service;
  /** Runs `cleanUp` when the plugin stops, and waits for it if it returns a promise. */
  onDispose(this: void, cleanUp: () => unknown): void;
  /** Tells the user of a fault that has no caller to be thrown to. */
  report(this: void, error: unknown): void;
  /** Aborted when the plugin stops. */
  getSignal(this: void): AbortSignal;
}

/** What a plugin says about itself. */
export interface PluginManifest {
  readonly id: string;
  /** A semantic version. */
  readonly version: string;
  readonly title?: string;
  readonly description?: string;
  /** Plugins that must be active first, as semver ranges by id. */
  readonly requires?: Readonly<Record<string, string>>;
  /** Plugins that are activated first if they are there. */
  readonly optional?: Readonly<Record<string, string>>;
  /** The services that it provides. {@link definePlugin} adds those of its `providers`. */
  readonly provides?: readonly ServiceToken<unknown>[];
  /** Stay inactive until another plugin depends on this one, or one of its services is asked for. */
  readonly lazy?: boolean;
  /** The window cannot work without this plugin, so it offers no switch for it. */
  readonly essential?: boolean;
  /** The folder that a third party's plugin was loaded from. The loader sets it. */
  readonly folder?: string | undefined;
}

/** The plugin that a service is built for: the one that asked if each has its own, and otherwise its provider. */
export const CurrentPlugin: ServiceToken<PluginManifest> = defineService('shoal.currentPlugin');

/** The argument of {@link definePlugin}. */
export interface PluginDefinition<Table> extends PluginManifest {
  /** The services that `activate` needs, by the names it wants them under. Their plugins are activated first. */
  readonly inject?: Table;
  /** Services that are built on first use. The plugins of what they inject are activated before this one. */
  readonly providers?: readonly Provider[];
  activate(context: PluginContext, services: Injected<Table>): void | Promise<void>;
}

/** A plugin: a plain value, which any number of editors can share. */
export type Plugin = PluginDefinition<Readonly<Record<string, Injection<unknown>>>>;

/** A plugin, or a list of them nested to any depth. A preset is just such a list. */
export type PluginSet = Plugin | readonly PluginSet[];

/** Defines a plugin, inferring the types of its services from `inject`. */
export function definePlugin<Table extends Record<string, Injection<unknown>> = Record<never, never>>(
  definition:
    PluginDefinition<Table> | (PluginManifest & { readonly providers: readonly Provider[]; activate?: never }),
): Plugin {
  if (!definition.providers) return definition as Plugin;
  const provides = [...(definition.provides ?? []), ...definition.providers.map(({ token }) => token)];
  return { activate() {}, ...definition, provides } as Plugin;
}

export function flattenPlugins(set: PluginSet, into: Plugin[] = []): Plugin[] {
  if (Array.isArray(set)) for (const member of set as PluginSet[]) flattenPlugins(member, into);
  else into.push(set as Plugin);
  return into;
}
