import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { pluginChoicesOf } from '@shoal/host-node';

/** A server may be killed, and so saves its compiled code once it has started. */
const saveDelay = 3000;

/** The help that the build had the program print, by subcommand. It holds for as long as the plugins are the same. */
function recordedHelp(subcommand = ''): string | undefined {
  const texts = JSON.parse(readFileSync(new URL('../bundle/help.json', import.meta.url), 'utf8')) as [string, string][];
  return new Map(texts).get(subcommand);
}

async function runBundled(args: readonly string[]): Promise<number> {
  const [{ loadBundle }, { cacheFolder, CodeCache }] = [await import('./bundle.js'), await import('./code-cache.js')];
  const cache = new CodeCache(cacheFolder(), args.find((arg) => /^([a-z-]*[a-z])$/.test(arg)) ?? 'serve');
  setTimeout(() => cache.save(), saveDelay).unref();
  process.once('exit', () => cache.save());
  return loadBundle(cache).shoal(args, { isAlone: true });
}

/** Runs `shoal` as `command-line.ts` does, but from the bundle and with the code that earlier runs compiled. */
export async function shoal(args: readonly string[]): Promise<number> {
  const { values, positionals } = parseArgs({
    args: [...args],
    options: { 'config-dir': { type: 'string' }, plugin: { type: 'string' }, help: { type: 'boolean', short: 'h' } },
    strict: false,
  });
  const { help, 'config-dir': folder, ...others } = values;
  const { mayAdd, mayTurnOff } = pluginChoicesOf({ settingsFolder: folder?.toString() });
  // A plugin may import any entry of Shoal's packages, and only the unbundled program has the same copy of them all.
  if (mayAdd || 'plugin' in others) return (await import('../command-line.js')).shoal(args);
  const asksOnlyForHelp = help === true && folder !== true && Object.keys(others).length === 0;
  const text = asksOnlyForHelp && !mayTurnOff && recordedHelp(positionals[0]);
  if (!text) return runBundled(args);
  process.stdout.write(text);
  return 0;
}
