import type { Injected, Injection, ServiceToken } from './tokens.js';

/** Runs `cleanUp` when a service is disposed. */
export type OnDispose = (cleanUp: () => unknown) => void;

/** The argument of {@link defineProvider}: how a service is built, and how many there are of it. */
export type ProviderOptions<Service, Table> = {
  /**
   * There is one of the service for the whole `editor`, which is the default, one for each `plugin` that asks, or one
   * for each `document`. It is disposed when that ends, or when the plugin that provides it stops.
   */
  readonly scope?: 'editor' | 'plugin' | 'document';
  /** The services that it is built with, by name. A class with tsyringe's decorators needs no such table. */
  readonly inject?: Table;
} & (
  | { readonly useValue: Service }
  | { useFactory(services: Injected<Table>, onDispose: OnDispose): Service }
  | { readonly useClass: new (services: Injected<Table>, ...decorated: never[]) => Service }
  | { readonly useClass: new (...decorated: never[]) => Service; readonly inject?: undefined }
);

/** A service that is built on first use. See {@link defineProvider}. */
export interface Provider {
  readonly token: ServiceToken<unknown>;
  readonly scope?: 'editor' | 'plugin' | 'document';
  readonly inject?: Readonly<Record<string, Injection<unknown>>>;
  readonly useValue?: unknown;
  readonly useClass?: new (...services: unknown[]) => unknown;
  useFactory?(services: object, onDispose: OnDispose): unknown;
}

/**
 * Says how to build a service, for a plugin's `providers`. What a class or a factory builds has its `dispose` method
 * called, if it has one, when its scope ends.
 */
export function defineProvider<Service, Table extends Record<string, Injection<unknown>> = Record<never, never>>(
  token: ServiceToken<Service>,
  options: ProviderOptions<NoInfer<Service>, Table>,
): Provider {
  return { token, ...options } as Provider;
}
