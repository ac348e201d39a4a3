// Module hooks that answer an import of a shared package with a module that hands out the bundle's copy.
import type { InitializeHook, LoadHook, ResolveHook } from 'node:module';

const scheme = 'shoal-shared:';
let sources: Readonly<Record<string, string>>;

export const initialize: InitializeHook<typeof sources> = (given) => void (sources = given);

export const resolve: ResolveHook = (specifier, context, next) =>
  Object.hasOwn(sources, specifier) ? { url: scheme + specifier, shortCircuit: true } : next(specifier, context);

export const load: LoadHook = (url, context, next) =>
  url.startsWith(scheme)
    ? { format: 'module', source: sources[url.slice(scheme.length)], shortCircuit: true }
    : next(url, context);
