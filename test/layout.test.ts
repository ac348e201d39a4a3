import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { packages, root } from './workspaces.js';

const isSource = (name: string) => /(?<!\.test|\.generated)\.tsx?$/.test(name);

test('no src/ has more than eight loose source files', () => {
  const crowded = packages.filter(({ folder }) => readdirSync(join(folder, 'src')).filter(isSource).length > 8);
  expect(crowded.map(({ name }) => name)).toEqual([]);
});

test('the table of packages has every package, and no other', () => {
  const table = readFileSync(join(root, 'packages/README.md'), 'utf8');
  const listed = [...table.matchAll(/^\|[^|]*\|\s*\[?`([\w-]+)`/gm)].map(([, name]) => name!);
  expect(new Set(listed)).toEqual(new Set(packages.map(({ folder }) => basename(folder))));
});

test('no plugin has a version written by hand', () => {
  // The template is of somebody else's plugin, and the loader's stand-in for a plugin that failed to load has no version.
  const byHand = /\bversion: ['"`](?!0\.0\.0)\d+\.\d+\.\d+/;
  const template = join(root, 'packages/create-plugin/src/engine/templates.ts');
  const sources = packages.flatMap(({ folder }) =>
    readdirSync(join(folder, 'src'), { recursive: true, encoding: 'utf8' })
      .filter(isSource)
      .map((name) => join(folder, 'src', name)),
  );
  expect(sources.filter((path) => byHand.test(readFileSync(path, 'utf8')))).toEqual([template]);
});
