import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { makeHome, runShoal } from '../apps/demo/e2e/shoal-process.js';
import { bundle } from '../packages/host-node/src/plugins/loading/bundle.js';
import { root } from './workspaces.js';

/** Each entry of each package that the editor is made of. */
function publicEntries(): string[] {
  const manifestOf = (folder: string) => JSON.parse(readFileSync(join(root, folder, 'package.json'), 'utf8'));
  const folderOf = (name: string) => name.replace('@shoal/', 'packages/');
  const ownAmong = ({ dependencies = {} }) => Object.keys(dependencies).filter((name) => name.startsWith('@shoal/'));
  const names = new Set(ownAmong(manifestOf('apps/demo')));
  for (const name of names) for (const other of ownAmong(manifestOf(folderOf(name)))) names.add(other);
  const entriesOf = (name: string) =>
    Object.entries<{ types?: string }>(manifestOf(folderOf(name)).exports).flatMap(([entry, { types }]) =>
      types && !entry.includes('*') ? name + entry.slice(1) : [],
    );
  return [...names].flatMap(entriesOf);
}

const importing = (entries: string[]) => `await Promise.all([${entries.map((entry) => `import('${entry}')`).join()}])`;

// Both tests take in the whole editor, so neither does it within the time that a plugin has to load.
test('a plain file imports any entry of the editor in Node', async () => {
  const entries = publicEntries();
  expect(entries).toEqual(expect.arrayContaining(['@shoal/ui', '@shoal/highlight/rules', '@shoal/html-tools/extend']));
  const source = `
    import { cliCommands } from '@shoal/core';
    export default { id: 'all', version: '1.0.0', activate({ contribute }) {
      contribute(cliCommands, { name: 'all', summary: '', run: async ({ print }) => print(String((${importing(entries)}).length)) });
    } };`;
  const home = makeHome({ 'all.js': source });
  expect(await runShoal(home, ['all', '--plugin=all.js'])).toEqual({
    stdout: String(entries.length),
    stderr: '',
    status: 0,
  });
});

test('a plain file that imports each entry for the window can be bundled', async () => {
  const entries = publicEntries().filter(
    (entry) => !/^@shoal\/(cli|create-plugin\b.*|host-node|testing)$|\/node$/.test(entry),
  );
  const { site } = makeHome({ 'all.js': importing(entries) });
  const { inputs } = await bundle(join(site, 'all.js'), join(root, 'apps/demo'));
  expect(inputs).toContain(join(root, 'packages/html-tools/dist/extend.js'));
});
