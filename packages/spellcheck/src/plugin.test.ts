import { definePlugin, Host, Notifications } from '@shoal/core';
import { startTestEditor, type TestEditorOptions } from '@shoal/testing';
import { encodeText } from '@shoal/text';
import { expect, onTestFinished, test } from 'vitest';
import { spellingFilters, type SpellingFilter } from './plugin/filters.js';
import spellcheck from './plugin.js';
import { Spelling } from './plugin/spelling.js';
import { SpellingWalk, type WalkScope } from './ui/walk.js';

const personal = '/settings/personal-dictionary.txt';
const header = '# Shoal personal dictionary, version 1\n';
const small = {
  '/settings/dictionaries/xx_XX.aff': 'SET UTF-8\n',
  '/settings/dictionaries/xx_XX.dic': '3\nthe\nfish\nswim\n',
};

async function start(options: TestEditorOptions = {}, filters: SpellingFilter[] = []) {
  const filtering = definePlugin({
    id: 'filtering',
    version: '1.0.0',
    activate: ({ contribute }) => filters.forEach((filter) => contribute(spellingFilters, filter)),
  });
  const editor = await startTestEditor({
    plugins: [spellcheck, filtering],
    preferences: { 'spelling.language': 'xx' },
    ...options,
    files: { ...small, ...options.files },
  });
  onTestFinished(editor.dispose);
  const host = await editor.kernel.resolve(Host);
  const notifications = await editor.kernel.resolve(Notifications);
  function newSpelling() {
    const spelling = new Spelling({
      ...editor,
      host,
      notifications,
      languages: undefined,
      filters: editor.kernel.contributions(spellingFilters),
      report: console.error,
    });
    onTestFinished(() => spelling.dispose());
    return spelling;
  }
  async function walkThrough(text: string, scope: WalkScope = 'document', selection = { anchor: 0, head: 0 }) {
    const document = editor.documents.create({ text, name: 'page.html' });
    document.dispatch({ selection });
    const walk = new SpellingWalk(newSpelling(), document, scope);
    await walk.resume();
    const at = () => (walk.step.kind === 'word' ? walk.step.word.text : walk.step.kind);
    return { walk, document, at, text: () => document.state.doc.toString() };
  }
  return { ...editor, newSpelling, walkThrough };
}

test('a walk replaces, ignores and adds, and Replace all touches only prose', async () => {
  const { walkThrough, readText } = await start();
  const { walk, at, text } = await walkThrough('teh fsh <p class="fsh" title="fsh">koi carp Carp cod COD koi fsh');
  expect(walk.step).toMatchObject({ suggestions: ['the'] });
  await walk.replace('the');
  await walk.replaceAll('fish');
  expect(at()).toBe('koi');
  await walk.ignore();
  await walk.add('session');
  expect(at()).toBe('cod');
  await walk.add('personal');
  expect(at()).toBe('koi');
  await walk.ignore();
  expect(at()).toBe('finished');
  expect(text()).toBe('the fish <p class="fsh" title="fish">koi carp Carp cod COD koi fish');
  expect(await readText(personal)).toBe(`${header}cod\n`);
});

test('a walk keeps to the selection, and follows edits made meanwhile', async () => {
  const { walkThrough } = await start();
  const { walk, document, at, text } = await walkThrough('fsh fsh swm fsh', 'selection', { anchor: 4, head: 11 });
  document.dispatch({ changes: { from: 0, insert: 'the ' } });
  await walk.replaceAll('fish');
  document.dispatch({ changes: { from: 15, insert: 'i' } });
  expect(at()).toBe('edited');
  await walk.replace('wrong');
  await walk.resume();
  expect([at(), text()]).toEqual(['finished', 'the fsh fish swim fsh']);
});

test('a correction in markup stays text, and keeps to entities where the word had them', async () => {
  const { walk, text } = await (await start()).walkThrough("<a title='dont'>sch&ouml;nn");
  await walk.replace("don't <b>");
  await walk.replace('schön');
  expect(text()).toBe("<a title='don&apos;t &lt;b&gt;'>sch&ouml;n");
});

test('a contributed filter comes before the built-in one', async () => {
  const filter = { claims: ({ name }: { name: string }) => name === 'page.html', ranges: () => [{ from: 4, to: 7 }] };
  expect((await (await start({}, [filter])).walkThrough('aaa bbb ccc')).at()).toBe('bbb');
});

test('a missing dictionary is named, with those that there are', async () => {
  const { walk } = await (await start({ preferences: { 'spelling.language': 'fr' } })).walkThrough('');
  expect(walk.step).toEqual({
    kind: 'failed',
    message:
      'There is no dictionary for "fr". Choose one of en, xx_XX, or put fr.aff and fr.dic in /settings/dictionaries.',
  });
});

test('two windows that add words at once lose none', async () => {
  const { newSpelling, readText } = await start({ files: { [personal]: `${header}# mine\nold` } });
  await Promise.all([newSpelling().add('one', 'personal'), newSpelling().add('two', 'personal')]);
  expect((await readText(personal)).split('\n').slice(1).sort()).toEqual(['', '# mine', 'old', 'one', 'two']);
});

test('a personal dictionary of a later version is not written to', async () => {
  const { newSpelling } = await start({ files: { [personal]: header.replace('1', '2') } });
  await expect(newSpelling().add('one', 'personal')).rejects.toThrow('a newer Shoal wrote this file');
});

test('an Aspell list is imported in the encoding that it names, and only once', async () => {
  const list = encodeText('personal_ws-1.1 pl 2 iso-8859-2\nżółw\nShoal\n', { encoding: 'iso-8859-2' });
  const { run, answer, messages, readText } = await start({ files: { '/home/.aspell.pl.pws': list } });
  answer('.aspell.pl.pws', '.aspell.pl.pws');
  await run('spelling.importWords');
  await run('spelling.importWords');
  expect(await readText(personal)).toBe(`${header}żółw\nShoal\n`);
  expect(messages).toEqual([2, 0].map((count) => `Added ${count} words to the personal dictionary.`));
});
