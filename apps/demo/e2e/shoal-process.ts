import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

const ownBin = fileURLToPath(new URL('../bin/shoal.js', import.meta.url));
const sharedCache = fileURLToPath(new URL('../../../node_modules/.cache', import.meta.url));

export type FileTable = Record<string, string | Uint8Array>;

/** A home folder for one test, with the site in `site/` and the settings in `.config/shoal/`. */
export interface Home {
  readonly root: string;
  readonly site: string;
  readonly settings: string;
  /** Another `shoal` to run than this checkout's. */
  readonly bin?: string;
  /** Another folder for caches than the one that all tests share. */
  readonly cache?: string;
}

export function writeFiles(folder: string, files: FileTable): void {
  mkdirSync(folder, { recursive: true });
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}

export function makeHome(files: FileTable = {}, settings: FileTable = {}): Home {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'shoal-')));
  onTestFinished(() => rmSync(root, { recursive: true, force: true, maxRetries: 3 }));
  const home = { root, site: join(root, 'site'), settings: join(root, '.config/shoal') };
  writeFiles(home.site, files);
  writeFiles(home.settings, settings);
  return home;
}

function spawnShoal({ root, site, bin = ownBin, cache = sharedCache }: Home, args: readonly string[]): ChildProcess {
  const env = {
    ...process.env,
    HOME: root,
    XDG_CACHE_HOME: cache,
    XDG_CONFIG_HOME: join(root, '.config'),
    XDG_DATA_HOME: join(root, '.local/share'),
  };
  const child = spawn(process.execPath, [bin, ...args], { cwd: site, env });
  onTestFinished(() => void child.kill('SIGKILL'));
  return child;
}

/** Runs the built `shoal` in the site's folder, to its end. */
export async function runShoal(home: Home, args: readonly string[], input: string | Uint8Array = '') {
  const child = spawnShoal(home, args);
  child.stdin!.on('error', () => {}).end(input);
  const [stdout, stderr, [status]] = await Promise.all([
    text(child.stdout!),
    text(child.stderr!),
    once(child, 'close'),
  ]);
  return { stdout, stderr, status: status as number };
}

export async function startServer(home: Home, args: readonly string[] = []) {
  const child = spawnShoal(home, ['--no-open', '--port=0', ...args]);
  const closed = once(child, 'close');
  const failure = text(child.stderr!).then((message) => Promise.reject(new Error(message)));
  const [line] = await Promise.race([once(child.stdout!, 'data'), failure]);
  return {
    url: String(line).trim(),
    signal: (signal: NodeJS.Signals) => child.kill(signal),
    async stop(signal: NodeJS.Signals = 'SIGTERM') {
      child.kill(signal);
      await closed;
    },
  };
}
