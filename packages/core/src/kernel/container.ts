import type { DependencyContainer } from 'tsyringe';
import type { CleanUps } from './clean-ups.js';
import type { PluginManifest } from './plugin.js';

/**
 * A tsyringe container with a lifetime. An editor has one, each active plugin a child of that, and each plugin a child
 * of its own for every document that it has built a service for.
 */
export class Container {
  readonly plugin: PluginManifest;
  /** tsyringe's own `dispose` skips child containers and what factories made, so this list does the disposing. */
  readonly cleanUps: CleanUps;
  readonly document: object | undefined;
  /** The container of the plugin: this one, or for a document's the parent. */
  readonly ofPlugin: Container;
  documents: WeakMap<object, Container> | undefined;
  readonly #editor: DependencyContainer;
  #own: DependencyContainer | undefined;

  constructor(
    editor: DependencyContainer,
    plugin: PluginManifest,
    cleanUps: CleanUps,
    parent?: Container,
    document?: object,
  ) {
    this.#editor = editor;
    this.plugin = plugin;
    this.cleanUps = cleanUps;
    this.ofPlugin = parent ?? this;
    this.document = document;
  }

  /** Made on first use: most plugins build nothing, and tsyringe goes through all of the parent to make a child. */
  get services(): DependencyContainer {
    return (this.#own ??= (this.document ? this.ofPlugin.services : this.#editor).createChildContainer());
  }
}
