import { bluefishImporters, definePlugin, fileCheckers, Host, type PluginContext } from '@shoal/core';
import { startTestEditor } from '@shoal/testing';
import { expect, onTestFinished, test } from 'vitest';
import { ReferenceBrowser } from './browser.js';
import reference, { references } from '../plugin.js';
import { wordAt } from '../engine/word-at.js';

const library = (name: string) => `<ref name="${name}"><group name="Gear"><function name="cast_net"/></group></ref>`;

async function start(files: Record<string, string> = {}, fileName = '') {
  let context!: PluginContext;
  const probe = definePlugin({ id: 'probe', version: '1.0.0', activate: (given) => void (context = given) });
  const editor = await startTestEditor({ plugins: [reference, probe], files });
  onTestFinished(editor.dispose);
  const faults: string[] = [];
  const browser = new ReferenceBrowser({
    files: editor.files,
    host: await editor.kernel.resolve(Host),
    contributed: context.contributions(references),
    fileName: () => fileName,
    onFault: (message) => faults.push(message),
  });
  onTestFinished(() => browser.dispose());
  await browser.rescan();
  return { ...editor, context, browser, faults, labels: () => browser.rows.map(({ label }) => label) };
}

test('a broken file is reported with its line, the others load, and a rescan finds it mended', async () => {
  const broken = '/settings/references/broken.xml';
  const { browser, faults, labels, files } = await start({
    [broken]: '<ref>\n<tag>\n</ref>',
    '/home/.bluefish/funcref_a.xml': library('Fish'),
  });
  expect(faults).toEqual([expect.stringContaining(`${broken}:3:`)]);
  expect(labels()).toEqual(['HTML', 'CSS', 'PHP', 'Python', 'Fish']);
  await files.write(broken, new TextEncoder().encode(library('Mended')));
  await browser.rescan();
  expect(labels().slice(4)).toEqual(['Mended', 'Fish']);
});

test('a search shows the matches under their groups, and clearing it leaves the chosen one in view', async () => {
  const { browser, labels } = await start({ '/settings/references/a.xml': library('Fish') });
  await browser.search('NET cast');
  expect(labels()).toEqual(['Fish', 'Gear', 'cast_net']);
  await browser.search('');
  expect(labels()).toEqual(['HTML', 'CSS', 'PHP', 'Python', 'Fish', 'Gear', 'cast_net']);
  expect(browser.selected?.node.name).toBe('cast_net');
});

test("a plugin's reference is loaded when it is first unfolded", async () => {
  const { browser, context, labels } = await start();
  let loads = 0;
  context.contribute(references, {
    id: 'knots',
    title: 'Knots',
    load: async () => (loads++, { kind: 'group', name: 'Knots', children: [{ kind: 'other', name: 'bowline' }] }),
  });
  browser.syncSources();
  expect(loads).toBe(0);
  await browser.toggle('knots');
  expect([loads, ...labels().slice(4)]).toEqual([1, 'Knots', 'bowline']);
});

test.each([
  ['a.php', '<?php echo str_re|place($a', 'php str_replace'],
  ['a.php', '<?php $a-li|nk($a', 'php link'],
  ['a.php', '<li|nk rel', 'html link'],
  ['a.php', '|$_GET["a"]', 'php $_GET'],
  ['a.html', '<img src="a" al|t="b">', 'html img'],
  ['a.html', '|</table>', 'html table'],
  ['a.html', '<p style="font-s|ize: 1em">', 'css font-size'],
  ['a.css', 'a:hover| {', 'css :hover'],
  ['a.py', 'x = os.path.jo|in(a)', 'python os.path.join'],
  ['a.py', 'pri|nt(a)', 'python print'],
  ['a.py', 'name.casef|old()', 'python str.casefold'],
])('in %s, the word at %s is %s', async (name, text, expected) => {
  const { browser } = await start({}, name);
  await browser.lookUp(wordAt(...(text.split('|') as [string, string]))!);
  expect(`${browser.selectedId?.split('\n')[0]} ${browser.selected?.node.name}`).toBe(expected);
});

test('the import from Bluefish copies its libraries once', async () => {
  const { context, readText } = await start({
    '/old/funcref_a.xml': library('A'),
    '/old/rcfile_v2': 'reference_files: B:/project/b.xml:\n',
    '/project/b.xml': library('B'),
  });
  const [importer] = context.contributions(bluefishImporters).items;
  expect(await importer!.run('/old')).toBe('Copied funcref_a.xml, b.xml.');
  expect(await importer!.run('/old')).toBeUndefined();
  expect(await readText('/settings/references/b.xml')).toBe(library('B'));
});

test('the checker claims libraries and finds their faults', async () => {
  const [checker] = (await start()).context.contributions(fileCheckers).items;
  const file = { path: '/project/mine.xml', text: '<?xml version="1.0"?>\n<ref name="a">\n<tag></ref>' };
  expect([checker!.claims(file), checker!.claims({ ...file, text: '<refentry>' })]).toEqual([true, false]);
  expect(await checker!.check(file)).toMatchObject([{ line: 3, severity: 'error' }]);
});
