import type { InjectionToken } from 'tsyringe';
import type { Injection } from './tokens.js';
import { introduce } from './tsyringe.js';

declare module 'tsyringe' {
  /** With Shoal loaded, `@inject` takes its tokens too, also inside `optional`, `lazy` and `perDocument`. */
  export function inject(
    token: Injection<unknown> | InjectionToken,
    options?: { isOptional?: boolean },
  ): ParameterDecorator;
}

/** What `@inject` leaves on a class for one parameter. */
interface Parameter {
  readonly token: unknown;
  readonly isOptional?: boolean;
}

/** A service that a class takes, and the `token` by which tsyringe will ask for it. */
type ClassInjection = Injection<unknown> & Parameter;

/**
 * Shoal's tokens, or their ids, among the parameters of a decorated class, and of the classes that it takes in turn. The kernel has
 * to know them ahead, to activate their plugins first.
 */
export function injectionsOf(target: unknown, seen: Set<unknown> = new Set()): ClassInjection[] {
  if (typeof target !== 'function' || seen.has(target)) return [];
  seen.add(target);
  const declared = Reflect.getMetadata<unknown[]>('design:paramtypes', target) ?? [];
  const marked = Object.values(Reflect.getOwnMetadata<Record<number, Parameter>>('injectionTokens', target) ?? {});
  const parameters: Parameter[] = [...declared.map((token) => ({ token })), ...marked];
  if (parameters.length > 0) introduce(target as new () => unknown);
  return parameters.flatMap(({ token, isOptional }) => {
    const injection = (typeof token === 'string' ? { kind: 'service', id: token } : token) as Injection<unknown>;
    if (typeof injection !== 'object') return injectionsOf(token, seen);
    return { token, id: injection.id, kind: isOptional ? 'optional' : injection.kind };
  });
}
