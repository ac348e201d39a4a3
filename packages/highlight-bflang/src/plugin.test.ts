import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { ensureSyntaxTree, foldedRanges } from '@codemirror/language';
import { fileCheckers, Languages, type TextDocument } from '@shoal/core';
import { spansOf } from '@shoal/highlight';
import highlight from '@shoal/highlight/plugin';
import { startTestEditor, type TestEditorOptions } from '@shoal/testing';
import { formatFault } from '@shoal/text';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { around, installedFolder, isInstalled } from '../test/definitions.js';
import bflang from './plugin.js';
import { settingsOf } from './plugin/settings.js';

async function start(files: TestEditorOptions['files'] = {}, preferences = {}) {
  const editor = await startTestEditor({ plugins: [highlight, bflang], files, preferences });
  onTestFinished(editor.dispose);
  const languages = await editor.kernel.resolve(Languages);
  async function stylesOf(document: TextDocument): Promise<string> {
    await languages.whenReady();
    const tree = ensureSyntaxTree(document.state, document.state.doc.length, 1e9);
    return tree
      ? spansOf(tree)
          .map(({ style }) => style)
          .join(' ')
      : 'no language';
  }
  async function check(path: string): Promise<string[]> {
    const file = { path, text: await editor.readText(path) };
    const checker = editor.kernel.contributions(fileCheckers).items.find((candidate) => candidate.claims(file))!;
    return (await checker.check(file)).map(formatFault);
  }
  return { ...editor, languages, stylesOf, check };
}

const header = '<mime type="text/plain?tst"/><option name="more" default="0"/>';
const colouring = (style: string): string =>
  around(`<element pattern="a" highlight="${style}"/><element pattern="b" highlight="value" class="more"/>`, { header })
    .text;
const including = (name: string): string => around('&i;', { header, doctype: `<!ENTITY i SYSTEM "${name}">` }).text;
const folders = ['/settings/languages', '/home/.bluefish', installedFolder];

test.each([0, 1, 2])('of one language in several folders, the first is used: from folder %i on', async (first) => {
  const styles = ['type', 'keyword', 'tag'];
  const editor = await start(
    Object.fromEntries(folders.map((folder, index) => [`${folder}/t.bflang2`, colouring(styles[index]!)]).slice(first)),
  );
  expect(await editor.stylesOf(editor.documents.create({ name: 'x.tst', text: 'a' }))).toBe(styles[first]);
});

test('options, styles, file types and show_in_menu take effect when they change', async () => {
  const { documents, preferences, languages, stylesOf } = await start({
    '/home/.bluefish/t.bflang2': colouring('type'),
  });
  const [known, unknown] = ['x.tst', 'x.odd'].map((name) => documents.create({ name, text: 'a b' }));
  expect([await stylesOf(known!), await stylesOf(unknown!)]).toEqual(['type', 'no language']);
  void preferences.set(settingsOf('Test'), {
    options: { more: true, show_in_menu: false },
    styles: { type: 'tag' },
    fileTypes: '*.odd, text/x-odd',
  });
  await expect.poll(() => stylesOf(unknown!)).toBe('tag value');
  expect(await stylesOf(known!)).toBe('tag value');
  expect(languages.of(known!)!.hidden).toBe(true);
});

test.each([null, 3, { options: { more: 'yes' } }, { fileTypes: [] }])(
  'the stored settings %j read as none',
  async (stored) => {
    const editor = await start({ '/home/.bluefish/t.bflang2': colouring('type') }, { 'bflang.language.Test': stored });
    expect(await editor.stylesOf(editor.documents.create({ name: 'x.tst', text: 'a b' }))).toBe('type');
  },
);

test('a definition that is still loading when the editor stops leaves no timer', async () => {
  const { languages, dispose } = await start({ '/home/.bluefish/t.bflang2': colouring('type') });
  await languages.whenReady();
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => void vi.useRealTimers());
  const loading = languages.detect({ name: 'x.tst', firstLine: '' })!.load();
  while (vi.getTimerCount() === 0) await new Promise(setImmediate);
  const cancelled = expect(loading).rejects.toMatchObject({ code: 'ECANCELED' });
  await dispose();
  expect(vi.getTimerCount()).toBe(0);
  await cancelled;
});

test('saving an include highlights again; a broken one says why, and the text stays editable', async () => {
  const { documents, stylesOf, messages } = await start({
    [`${installedFolder}/t.bflang2`]: including('i.bfinc'),
    [`${installedFolder}/i.bfinc`]: '<element pattern="a" highlight="type"/>',
  });
  const document = documents.create({ name: 'x.tst', text: 'a' });
  expect(await stylesOf(document)).toBe('type');
  const include = await documents.open(`${installedFolder}/i.bfinc`);
  async function save(insert: string): Promise<void> {
    include.dispatch({ changes: { from: 0, to: include.state.doc.length, insert } });
    await documents.save(include);
  }
  await save('<element pattern="a" highlight="tag"/>');
  await expect.poll(() => stylesOf(document)).toBe('tag');
  await save('\n<element pattern=a/>');
  await expect
    .poll(() => messages.join())
    .toContain(`Test cannot be highlighted: ${installedFolder}/i.bfinc:2:9: expected an attribute`);
  document.insert('b');
  expect(document.state.doc.toString()).toBe('ba');
});

test.each([
  ['../secret.bfinc', 'is outside the definition folders'],
  ['/secret.bfinc', 'is outside the definition folders'],
  ['file:///secret.bfinc', 'is outside the definition folders'],
  ['notes.txt', 'cannot be included: its name must end in .bfinc'],
])('the include %s is refused', async (name, words) => {
  const { check } = await start({
    '/project/t.bflang2': including(name),
    '/secret.bfinc': '',
    '/project/notes.txt': '',
  });
  expect(await check('/project/t.bflang2')).toEqual([`/project/t.bflang2:1:19: "${name}" ${words}`]);
});

test('an include is checked with the definition that includes it, or else alone', async () => {
  const text = '<element idref="gone"/><odd/>';
  const { check } = await start({
    '/project/t.bflang2': including('i.bfinc'),
    '/project/i.bfinc': text,
    '/project/lone.bfinc': text,
  });
  expect(await check('/project/i.bfinc')).toEqual([
    '/project/i.bfinc:1:24: unknown element <odd>',
    '/project/i.bfinc:1:10: no element has the id "gone"',
  ]);
  expect(await check('/project/lone.bfinc')).toEqual(['/project/lone.bfinc:1:24: unknown element <odd>']);
});

test('a fault in an include from another folder names the file where it is', async () => {
  const { check } = await start({ '/project/t.bflang2': including('i.bfinc'), '/home/.bluefish/i.bfinc': '<odd/>' });
  expect(await check('/project/t.bflang2')).toEqual(['/home/.bluefish/i.bfinc:1:1: unknown element <odd>']);
});

test('the commands jump into another document, and fold by name', async () => {
  const { documents, languages, run } = await start();
  const library = documents.create({ name: 'a.js', text: 'function swim() {\n}' });
  documents.create({ name: 'b.js', text: 'swim()' });
  await languages.whenReady();
  await run('bflang.jumpToDefinition');
  expect(documents.active).toBe(library);
  expect(library.state.selection.main).toMatchObject({ from: 9, to: 13 });
  await run('bflang.foldByName', 'Braces');
  expect(foldedRanges(library.state).size).toBe(1);
});

describe.skipIf(!isInstalled)('with the definitions of bluefish-data, if it is installed', () => {
  const fileByExtension = `adb:ada bflang2:bflang2 c:c cfm:cfml clj:clojure cpp:cpp css:css d:d diff:diff go:go html:html java:java js:javascript
    json:json jsp:jsp tex:latex lua:lua wiki:mediawiki nsi:nsis m:octave pas:pascal pl:perl php:php po:po pde:processing py:python r:r rb:ruby
    sass:sass scm:scheme sh:shell tpl:smarty sql:sql svg:svg txt:text vala:vala vbs:vbscript xhtml:xhtml xml:xml xsl:xslt ck:chuck`;
  const globs = '/usr/share/mime/globs2';

  test.each([true, false])(
    'when preferred, each is picked for its customary extension; a MIME database: %s',
    async (hasDatabase) => {
      const paths = [
        ...readdirSync(installedFolder).map((name) => `${installedFolder}/${name}`),
        ...(hasDatabase && existsSync(globs) ? [globs] : []),
      ];
      const { languages, messages } = await start(Object.fromEntries(paths.map((path) => [path, readFileSync(path)])), {
        'languages.preferBluefish': true,
      });
      await languages.whenReady();
      const expected = fileByExtension.split(/\s+/);
      const picked = expected.map((pair) => {
        const [extension] = pair.split(':');
        return `${extension}:${/([^/]*)\.bflang2$/.exec(languages.detect({ name: `x.${extension}`, firstLine: '' })?.path ?? '')?.[1]}`;
      });
      expect(picked).toEqual(expected);
      expect(messages).toEqual([]);
    },
  );
});
