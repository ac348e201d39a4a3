import { loadBundle } from './bundle.js';
import { cacheFolder, CodeCache } from './code-cache.js';

/** A server may be killed, and so saves its compiled code once it has started. */
const saveDelay = 3000;

/** Runs `shoal` as `command-line.ts` does, but from the bundle and with the code that earlier runs compiled. */
export async function shoal(args: readonly string[]): Promise<number> {
  const cache = new CodeCache(cacheFolder(), args.find((arg) => /^([a-z-]*[a-z])$/.test(arg)) ?? 'serve');
  setTimeout(() => cache.save(), saveDelay).unref();
  process.once('exit', () => cache.save());
  const bundle = loadBundle(cache);
  const { values } = process.getBuiltinModule('node:util').parseArgs({
    args: [...args],
    options: { 'config-dir': { type: 'string' }, plugin: { type: 'string' } },
    strict: false,
  });
  const settingsFolder = values['config-dir']?.toString();
  // A plugin may import any entry of Shoal's packages, and only the unbundled program has the same copy of them all.
  const isExtended = values.plugin !== undefined || (await bundle.hasThirdPartyPlugins({ settingsFolder }));
  return (isExtended ? await import('../command-line.js') : bundle).shoal(args);
}
