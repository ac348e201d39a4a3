import { bluefishImporters, type PluginSet } from '@shoal/core';
import { findSnippet, parseSnippets } from '@shoal/snippets';
import snippets from '@shoal/snippets/plugin';
import { startTestEditor } from '@shoal/testing';
import { expect, onTestFinished, test } from 'vitest';
import { defaultMenu, parseCustomMenu, writeCustomMenu } from './index.js';
import customMenu from './plugin.js';

const stored = '/settings/custom_menu';
const own = 'cmenu_insert: /Markup/Time:my time::0:\ncmenu_replace: /Mine/swap:(a)(b):\\\\1\\\\0:0:1:1:0:\n';

async function start(files: Record<string, string>, plugins: PluginSet = customMenu) {
  const editor = await startTestEditor({ plugins, files });
  onTestFinished(editor.dispose);
  return { ...editor, entries: async () => parseCustomMenu(await editor.readText(stored)).entries };
}

test('Load new adds the missing defaults to a file edited by hand, and keeps the user’s version of the others', async () => {
  const { run, entries, files } = await start({});
  await run('customMenu.loadNew');
  await files.write(stored, new TextEncoder().encode(own));
  await run('customMenu.loadNew');
  expect(await entries()).toHaveLength(defaultMenu.entries.length + 1);
  expect((await entries()).filter(({ path }) => path === '/Markup/Time')).toMatchObject([{ before: 'my time' }]);
});

test('Reset asks first', async () => {
  const { run, answer, readText } = await start({ [stored]: own });
  answer(undefined, 'Reset');
  await run('customMenu.reset');
  expect(await readText(stored)).toBe(own);
  await run('customMenu.reset');
  expect(await readText(stored)).toBe(writeCustomMenu(defaultMenu));
});

test('the menu of Bluefish is imported once', async () => {
  const { kernel, entries } = await start({ '/home/.bluefish/custom_menu': own, [stored]: '' });
  const [importer] = kernel.contributions(bluefishImporters).items;
  expect(await importer!.run('/home/.bluefish')).toBe('Added 2 entries from /home/.bluefish/custom_menu.');
  expect(await importer!.run('/home/.bluefish')).toBeUndefined();
  expect(await importer!.run('/project')).toBeUndefined();
  expect(await entries()).toHaveLength(2);
});

test('entries are copied to the snippets once, and a custom_menu can be imported there', async () => {
  const { run, answer, messages, readText } = await start({ [stored]: own }, [customMenu, snippets]);
  await run('customMenu.copyToSnippets');
  await run('customMenu.copyToSnippets');
  expect(messages).toEqual(['Added 2 snippets from the custom menu.', 'Every entry is among the snippets already.']);
  answer(stored);
  await run('snippets.import', '/CSS');
  const library = parseSnippets(await readText('/settings/snippets'));
  for (const titles of [
    ['Mine', 'swap'],
    ['CSS', 'Mine', 'swap'],
  ])
    expect(findSnippet(library, titles)).toMatchObject({ matching: 'perl', replacement: '\\g<2>\\g<1>' });
});

test('an imported menu takes the place of the default entries, and doubles no path', async () => {
  const own = { ...defaultMenu.entries[0], path: '/Mine/a' };
  const files = {
    '/settings/custom_menu': writeCustomMenu({ entries: [...defaultMenu.entries, own] }),
    '/home/.bluefish/custom_menu': 'cmenu_insert: /Mine/a:other::0:\ncmenu_insert: /HTML/b:b::0:\n',
  };
  const editor = await startTestEditor({ plugins: customMenu, files });
  onTestFinished(editor.dispose);
  await editor.kernel.contributions(bluefishImporters).items[0]!.run('/home/.bluefish');
  const { entries } = parseCustomMenu(await editor.readText('/settings/custom_menu'), 'custom_menu');
  expect(entries.map(({ path }) => path).sort()).toEqual(['/HTML/b', '/Mine/a']);
});
