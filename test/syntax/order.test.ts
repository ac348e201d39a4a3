// Which definition a file gets, among the user's, Shoal's and those of an installed Bluefish.
import { definePlugin, Dialogs, languages as languagePoint } from '@shoal/core';
import lumina from '@shoal/highlight-lumina/plugin';
import xshd from '@shoal/highlight-xshd/plugin';
import { expect, test, vi } from 'vitest';
import { installedFolder, start } from './editor.js';

const definition = (name: string, type: string, items = '') =>
  `<bflang name="${name}"><header><mime type="${type}"/></header>
   <definition><context symbols=" ">${items}</context></definition></bflang>`;
const bluefish = {
  [`${installedFolder}/css.bflang2`]: definition('CSS', 'text/css'),
  [`${installedFolder}/html.bflang2`]: definition('Generic HTML', 'text/html'),
  [`${installedFolder}/ada.bflang2`]: definition('Ada', 'text/x-ada'),
  [`${installedFolder}/ruby.bflang2`]: definition('Ruby', 'text/x-ruby'),
};
const userFolder = '/settings/languages';

test('an installed Bluefish adds only the languages that Shoal lacks, until it is preferred', async () => {
  const { open, languages, preferences } = await start({ files: bluefish });
  const documents = await Promise.all(['a.css', 'a.shtml', 'a.rb', 'a.adb', 'a.sh'].map((name) => open(name)));
  const ids = () => documents.map((document) => languages.of(document)?.id);
  expect(ids()).toEqual(['lezer:CSS', 'lezer:HTML', 'lezer:Ruby', 'bflang:Ada', 'bflang:Shell']);
  await preferences.set({ id: 'languages.preferBluefish', default: false }, true);
  await expect.poll(ids).toEqual(['bflang:CSS', 'bflang:Generic HTML', 'bflang:Ruby', 'bflang:Ada', 'bflang:Shell']);
});

test("the user's definition comes before a grammar, and so does a plugin's language", async () => {
  const plugin = definePlugin({
    id: 'test.python',
    version: '1.0.0',
    activate({ contribute }) {
      const load = async () => (await import('@codemirror/lang-python')).python();
      contribute(languagePoint, { id: 'mine', name: 'Mine', extensions: ['.py'], load });
    },
  });
  const { idFor } = await start({ files: { [`${userFolder}/a.bflang2`]: definition('A', 'text/css') } }, [plugin]);
  expect([await idFor('a.css'), await idFor('a.py')]).toEqual(['bflang:A', 'mine']);
});

test("remembered choices and extra file types still mean Bluefish's definition", async () => {
  const preferences = {
    'languages.remembered': [{ type: '.css', language: 'bflang:CSS' }],
    'bflang.language.CSS': { fileTypes: '.less' },
  };
  const { open, languages } = await start({ files: bluefish, preferences });
  for (const name of ['a.css', 'a.less'])
    expect(languages.of(await open(name))?.path).toBe(`${installedFolder}/css.bflang2`);
});

test('the picker lists the definitions of a language together, the best first, and says where each is from', async () => {
  const { open, run, answer, kernel } = await start({ files: bluefish });
  const pick = vi.spyOn(await kernel.resolve(Dialogs), 'pick');
  await open('a.html');
  answer(undefined);
  await run('document.language');
  const rows = pick.mock.calls[0]![1];
  const first = rows.findIndex(({ title }) => title === 'HTML');
  expect(rows.slice(first, first + 3)).toMatchObject([
    { title: 'HTML', detail: 'built in · Lezer grammar', current: true },
    { title: 'HTML', detail: 'built in · bflang2' },
    { title: 'HTML', detail: 'installed · Bluefish · Generic HTML' },
  ]);
});

test('a scanner takes over when a text grows large, and hands back when it is small again', async () => {
  const { open, languages } = await start({ files: bluefish });
  const document = await open('a.css', 'a {}');
  const idsOf = () => [languages.of(document)?.id, languages.passedOverFor!(document)?.id];
  document.insert(' '.repeat(500_000));
  expect(idsOf()).toEqual(['bflang-built-in:CSS', 'lezer:CSS']);
  document.dispatch({ changes: { from: 0, to: 100 } });
  expect(idsOf()).toEqual(['bflang-built-in:CSS', 'lezer:CSS']);
  document.dispatch({ changes: { from: 0, to: 400_000 } });
  expect(idsOf()).toEqual(['lezer:CSS', undefined]);
});

test('a grammar keeps a large file if the user chose it, or if no scanner knows the language', async () => {
  const { open, languages, idFor } = await start();
  const large = ' '.repeat(500_001);
  const document = await open('a.css', large);
  languages.assign(document, 'lezer:CSS');
  expect([languages.of(document)?.id, await idFor('a.rs', large)]).toEqual(['lezer:CSS', 'lezer:Rust']);
});

test.each([
  ['a.bflang2', definition('CSS', 'text/css', '<element>')],
  ['a.xshd', '<SyntaxDefinition name="A" extensions=".css" extends="Gone"/>'],
  ['a.syntax', '{"meta": {"name": "A", "file_suffix": ["css"]}, "rules": 3}'],
  ['a.grammar', '//! extensions: .css\n@top T { gone }'],
])('a faulty %s is reported, and the next best language is loaded for its files', async (name, text) => {
  const { languages, messages } = await start({ files: { [`${userFolder}/${name}`]: text } }, [xshd, lumina]);
  await languages.whenReady();
  expect((await languages.loadFor!({ name: 'plain.css', firstLine: '' }))?.entry.id).toBe('lezer:CSS');
  expect(messages).toEqual([expect.stringMatching(new RegExp(`${name}:\\d+:\\d+: `))]);
});

test("a faulty definition of the user's uncovers the installed one of the same name", async () => {
  const files = { ...bluefish, [`${userFolder}/ada.bflang2`]: definition('Ada', 'text/x-ada', '<element>') };
  const { open, languages } = await start({ files });
  expect(languages.of(await open('a.adb'))?.path).toBe(`${installedFolder}/ada.bflang2`);
});

test('a language that is withdrawn while it loads leaves its files to the next best, without a message', async () => {
  const plugin = definePlugin({
    id: 'test.python',
    version: '1.0.0',
    activate({ contribute }) {
      const load = () => new Promise<never>(() => queueMicrotask(withdraw));
      const withdraw = contribute(languagePoint, { id: 'mine', name: 'Mine', extensions: ['.py'], load });
    },
  });
  const { idFor, messages } = await start({}, [plugin]);
  expect([await idFor('a.py'), messages]).toEqual(['lezer:Python', []]);
});
