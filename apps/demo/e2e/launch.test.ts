import { chmodSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { makeHome, runShoal, writeFiles } from './shoal-process.js';

const args = ['highlight', '--format=html', 'a.js'];

async function homeWithCache() {
  const made = makeHome({ 'a.js': 'let a = 1;' });
  const home = { ...made, cache: join(made.root, 'cache') };
  const first = await runShoal(home, args);
  expect(first).toMatchObject({ status: 0, stderr: '', stdout: expect.stringContaining('>let</span>') });
  const folder = join(home.cache, 'shoal/code');
  const start = join(
    folder,
    readdirSync(folder).find((name) => name.startsWith('start-'))!,
  );
  return { home, first, folder, start };
}

test('compiled code is kept for the user alone, used again, and replaced when it is damaged', async () => {
  const { home, first, folder, start } = await homeWithCache();
  expect(statSync(folder).mode & 0o777).toBe(0o700);
  const { ino } = statSync(start);
  expect(await runShoal(home, args)).toEqual(first);
  expect(statSync(start).ino).toBe(ino);

  const damaged = readFileSync(start).fill(7, 1000, 50_000);
  writeFileSync(start, damaged);
  expect(await runShoal(home, args)).toEqual(first);
  expect(readFileSync(start).equals(damaged)).toBe(false);
});

test('a cache that others can write to, or that cannot be made, is done without', async () => {
  const { home, first, folder, start } = await homeWithCache();
  chmodSync(folder, 0o777);
  writeFileSync(start, 'theirs');
  expect(await runShoal(home, args)).toEqual(first);
  expect(readFileSync(start, 'utf8')).toBe('theirs');
  expect(await runShoal({ ...home, cache: join(home.site, 'a.js') }, args)).toEqual(first);
});

test('a plugin that arrives after the start gets the bundle’s copies of the shared packages', async () => {
  const home = makeHome();
  writeFiles(home.root, {
    'late.mjs': `export { EditorState } from '@codemirror/state'; export { definePlugin } from '@shoal/core';`,
    'check.mjs': `
      import { loadBundle, share } from '${new URL('../dist/launch/bundle.js', import.meta.url).href}';
      import { CodeCache } from '${new URL('../dist/launch/code-cache.js', import.meta.url).href}';
      const bundle = loadBundle(new CodeCache('cache', 'test'));
      await share(bundle);
      const [late, own] = [await import('./late.mjs'), await bundle.sharedModules()];
      console.log(late.EditorState === own['@codemirror/state'].EditorState, late.definePlugin === own['@shoal/core'].definePlugin);`,
  });
  expect(await runShoal({ ...home, bin: join(home.root, 'check.mjs') }, [])).toMatchObject({ stdout: 'true true\n' });
});

test('every chunk of the bundle can be run, not only those that other tests happen to load', async () => {
  const home = makeHome();
  writeFiles(home.root, {
    'check.mjs': `
      import { readdirSync } from 'node:fs';
      import { chunkLoader } from '${new URL('../dist/launch/bundle.js', import.meta.url).href}';
      import { CodeCache } from '${new URL('../dist/launch/code-cache.js', import.meta.url).href}';
      const require = chunkLoader(new CodeCache('cache', 'test'));
      const chunks = readdirSync(new URL('${new URL('../dist/bundle', import.meta.url).href}'))
        .filter((name) => name.endsWith('.cjs') && !/^\\w+-worker/.test(name));
      for (const name of chunks) require('./' + name);
      console.log(chunks.length);`,
  });
  const { stdout, stderr } = await runShoal({ ...home, bin: join(home.root, 'check.mjs') }, []);
  expect(stderr).toBe('');
  expect(Number(stdout)).toBeGreaterThan(100);
});

test('the recorded help is what the program prints, and gives way to a plugin that is turned off', async () => {
  const home = makeHome();
  // Any further option has the program itself answer.
  for (const name of [[], ['highlight'], ['thumbnails']])
    expect(await runShoal(home, [...name, '--help'])).toEqual(await runShoal(home, [...name, '--help', '--safe-mode']));
  expect((await runShoal(home, ['-h'])).stdout).toContain('thumbnails');
  const values = { 'plugins.disabled': ['shoal.thumbnails'] };
  writeFiles(home.settings, { 'preferences.json': JSON.stringify({ version: 1, values }) });
  expect((await runShoal(home, ['-h'])).stdout).not.toContain('thumbnails');
});
