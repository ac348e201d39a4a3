import type { DependencyContainer } from 'tsyringe';
import { CurrentDocument } from '../contracts/document-services.js';
import { Documents } from '../contracts/documents.js';
import type { CleanUps } from './clean-ups.js';
import { Container } from './container.js';
import type { Override } from './contributions.js';
import { injectionsOf } from './decorated-classes.js';
import { messageOf } from './errors.js';
import type { Dispose } from './events.js';
import { CurrentPlugin, type PluginManifest } from './plugin.js';
import type { Provider } from './providers.js';
import type { Injection } from './tokens.js';
import { createEditorContainer } from './tsyringe.js';

/** A provider, and the container of the plugin that offers it. */
export interface Binding {
  readonly provider: Provider;
  readonly owner: Container;
  /** What its instances are registered under. tsyringe cannot unregister, so a plugin that restarts gets a new key. */
  key?: symbol;
}

/** An instance as a container holds it. tsyringe would refuse a bare `null`. */
interface Instance {
  readonly service: unknown;
}

class InjectionError extends Error {}

/** Builds one editor's services, and keeps each in the container that it should live and end with. */
export class Injector {
  readonly #editor: DependencyContainer = createEditorContainer();
  readonly #bindings = new Map<string, Binding>();
  readonly #overrides: readonly Override[];
  readonly #activate: (serviceId: string) => Promise<void>;
  /** The services being built, outermost first. Meeting one of them again is a cycle. */
  readonly #building: Binding[] = [];

  constructor(overrides: readonly Override[], activate: (serviceId: string) => Promise<void>) {
    this.#overrides = overrides;
    this.#activate = activate;
  }

  containerFor(plugin: PluginManifest, cleanUps: CleanUps): Container {
    return new Container(this.#editor, plugin, cleanUps);
  }

  has(id: string): boolean {
    return this.#bindings.has(id);
  }

  bind(provider: Provider, owner: Container): Dispose {
    this.#bindings.set(provider.token.id, { provider, owner });
    return () => void this.#bindings.delete(provider.token.id);
  }

  /** The services of an `inject` table, as `asker` gets them. */
  resolveTable(table: Provider['inject'], asker: Container): Record<string, unknown> {
    const services: Record<string, unknown> = {};
    for (const name in table) services[name] = this.resolve(table[name]!, asker);
    return services;
  }

  resolve({ id, kind }: Injection<unknown>, asker: Container): unknown {
    const service = { id, kind: 'service' } as const;
    if (kind === 'lazy') return () => this.#activate(id).then(() => this.resolve(service, asker));
    if (id === CurrentPlugin.id) return asker.plugin;
    if (id === CurrentDocument.id) return asker.document ?? this.#fail(id, 'only a document has one');
    const binding = this.#bindings.get(id);
    if (!binding) return kind === 'optional' ? undefined : this.#fail(id, 'it is not running');
    if (kind === 'document') return (document: object) => this.instanceOf(binding, asker, document);
    return this.instanceOf(binding, asker, asker.document);
  }

  /** Finds a service in the container that its scope names, or builds it there. */
  instanceOf(binding: Binding, asker: Container, document: object | undefined): unknown {
    const { provider, owner } = binding;
    const { id } = provider.token;
    // A plain value needs no container, which keeps the start of many plugins quick.
    if ('useValue' in provider && this.#overrides.length === 0) return provider.useValue;
    let home = provider.scope === 'plugin' ? asker.ofPlugin : owner;
    if (provider.scope === 'document') {
      home = this.#documentContainer(owner, document ?? this.#fail(id, 'each document has one: use perDocument'));
    }
    const key = (binding.key ??= Symbol(id));
    if (home.services.isRegistered(key)) return home.services.resolve<Instance>(key).service;

    if (this.#building.includes(binding)) this.#fail(id, 'that is a cycle');
    const cleanUps = owner.cleanUps.another();
    this.#building.push(binding);
    try {
      let service = this.#build(provider, home, cleanUps);
      for (const rule of this.#overrides) if (rule.serviceId === id) service = rule.apply(service, owner.plugin.id);
      // Only now, so that it is disposed before the services that it was built with.
      cleanUps.endWith(home.cleanUps);
      if (home.ofPlugin !== owner) cleanUps.endWith(owner.cleanUps);
      home.services.registerInstance<Instance>(key, { service });
      this.#building.pop();
      return service;
    } catch (cause) {
      void cleanUps.end();
      this.#building.pop();
      if (cause instanceof InjectionError) throw cause;
      return this.#fail(id, `"${owner.plugin.id}" could not build it: ${messageOf(cause)}`, cause);
    }
  }

  #build(provider: Provider, home: Container, cleanUps: CleanUps): unknown {
    const { inject, useClass } = provider;
    if ('useValue' in provider) return provider.useValue;
    if (useClass && !inject) return this.#construct(useClass, home, cleanUps);
    const services = this.resolveTable(inject, home);
    const service = useClass ? new useClass(services) : provider.useFactory!(services, (end) => void cleanUps.add(end));
    cleanUps.add(() => (service as { dispose?(): unknown } | undefined)?.dispose?.());
    return service;
  }

  /** Has tsyringe build a decorated class and the classes that it takes, in a container that disposes just these. */
  #construct(target: new () => unknown, home: Container, cleanUps: CleanUps): unknown {
    const own = home.services.createChildContainer();
    for (const injection of injectionsOf(target)) {
      own.register(injection.token as string, { useFactory: () => this.resolve(injection, home) });
    }
    cleanUps.add(() => own.dispose());
    return own.resolve(target);
  }

  #documentContainer(parent: Container, document: object): Container {
    if (!parent.documents) {
      const stop = (this.resolve(Documents, parent) as Documents).onChange(({ kind, document }) => {
        // Other listeners of this event may still ask for the document's services.
        if (kind === 'closed') queueMicrotask(() => void this.#documentContainer(parent, document).cleanUps.end());
      });
      parent.cleanUps.add(stop);
      parent.documents = new WeakMap();
    }
    let child = parent.documents.get(document);
    if (!child) {
      child = new Container(this.#editor, parent.plugin, parent.cleanUps.another(), parent, document);
      child.cleanUps.endWith(parent.cleanUps);
      parent.documents.set(document, child);
    }
    return child;
  }

  /** Throws with the chain of services that led to `id`. */
  #fail(id: string, reason: string, cause?: unknown): never {
    const chain = [...this.#building.map(({ provider }) => provider.token.id), id];
    throw new InjectionError(`${chain.map((name) => `"${name}"`).join(' → ')}: ${reason}`, { cause });
  }
}
