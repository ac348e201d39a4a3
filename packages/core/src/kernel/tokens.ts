import type { Shape } from './shapes.js';

/** Names a service. Two tokens with the same id are the same token. */
export interface ServiceToken<Service> {
  readonly kind: 'service';
  readonly id: string;
  /** Carries the type; never present. */
  readonly type?: Service;
}

/** Defines a service that one plugin provides and others inject. */
export function defineService<Service>(id: string): ServiceToken<Service> {
  return { kind: 'service', id };
}

/** A token, or what {@link optional}, {@link lazy} and `perDocument` make of one: a request for a service that arrives as a `Value`. */
export interface Injection<Value> {
  readonly kind: 'service' | 'optional' | 'lazy' | 'document';
  readonly id: string;
  /** Carries the type; never present. */
  readonly type?: Value;
}

/** The services that arrive for an `inject` table. */
export type Injected<Table> = {
  readonly [Name in keyof Table]: Table[Name] extends Injection<infer Value> ? Value : never;
};

/** Injects `undefined` while the service is not there. The plugin restarts when the service comes or goes. */
export function optional<Service>({ id }: ServiceToken<Service>): Injection<Service | undefined> {
  return { kind: 'optional', id };
}

/** Injects a function that fetches the service, and so puts off its plugin's activation until first use. */
export function lazy<Service>({ id }: ServiceToken<Service>): Injection<() => Promise<Service>> {
  return { kind: 'lazy', id };
}

/** Names a list that plugins add to. Two points with the same id are the same point. */
export interface ExtensionPoint<Item> {
  readonly kind: 'point';
  readonly id: string;
  /** Carries the type; never present. */
  readonly type?: Item;
  /** What every item has to look like. */
  readonly shape?: Shape | undefined;
}

/**
 * Defines an extension point. Items with a numeric `rank` are sorted by it; the default rank is 100. An item that does
 * not fit `shape`, such as `{ id: 'string', run: 'function' }`, is reported and left out.
 */
export function defineExtensionPoint<Item>(id: string, shape?: Shape): ExtensionPoint<Item> {
  return { kind: 'point', id, shape };
}
