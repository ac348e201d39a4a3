// The highlighters' plugins together, in an editor without a window.
import { readFileSync } from 'node:fs';
import { ensureSyntaxTree, syntaxTree } from '@codemirror/language';
import type { EditorState } from '@codemirror/state';
import { Languages } from '@shoal/core';
import editing from '@shoal/editing/plugin';
import { spansOf } from '@shoal/highlight';
import lezer from '@shoal/highlight-lezer/plugin';
import lumina from '@shoal/highlight-lumina/plugin';
import xshd from '@shoal/highlight-xshd/plugin';
import highlight from '@shoal/highlight/plugin';
import { startTestEditor, type TestEditorOptions } from '@shoal/testing';
import { expect, onTestFinished, test } from 'vitest';

const folder = '/settings/languages';
const cDefinition = readFileSync('bench/definitions/c.xshd', 'utf8');
const child = '<SyntaxDefinition name="Child" extensions=".kid" extends="C"/>';
const notes = (format = {}) =>
  JSON.stringify({ meta: { name: 'Notes', file_suffix: ['notes'], first_line_regex: '^%notes' }, format, rules: [] });

const spansIn = (state: EditorState) => spansOf(ensureSyntaxTree(state, state.doc.length, 1e9) ?? syntaxTree(state));

async function start(files: TestEditorOptions['files'] = {}) {
  const editor = await startTestEditor({ plugins: [editing, highlight, xshd, lumina, lezer], files });
  onTestFinished(editor.dispose);
  const languages = await editor.kernel.resolve(Languages);
  async function open(name: string, text = '') {
    const document = editor.documents.create({ name, text });
    await languages.whenReady();
    return document;
  }
  const write = (path: string, text: string) => editor.files.write(path, new TextEncoder().encode(text));
  const idFor = async (name: string, text?: string) => languages.of(await open(name, text))?.id;
  return { ...editor, languages, open, write, idFor };
}

test("CodeMirror's languages work with no definition installed, in the theme's styles", async () => {
  const { open, idFor } = await start();
  const { state } = await open('a.ts', 'interface A {}');
  expect(spansIn(state)).toContainEqual({ from: 0, to: 9, style: 'keyword' });
  const ids = [
    await idFor('a.md'),
    await idFor('a.php'),
    await idFor('Dockerfile'),
    await idFor('x', '#!/bin/python3'),
  ];
  expect(ids).toEqual(['lezer:Markdown', 'lezer:PHP', 'lezer:Dockerfile', 'lezer:Python']);
});

test('a definition dropped into the folder takes over an open document, until it is deleted', async () => {
  const { open, languages, write, files } = await start();
  const document = await open('a.c', 'int');
  await write(`${folder}/c.xshd`, cDefinition);
  await expect.poll(() => spansIn(document.state)).toEqual([{ from: 0, to: 3, color: '#800080' }]);
  await files.remove(`${folder}/c.xshd`);
  await expect.poll(() => languages.of(document)?.id).toBe('lezer:C');
});

test('a faulty file is reported once with its place, and the other languages keep working', async () => {
  const { idFor, messages, languages } = await start({
    [`${folder}/bad.syntax`]: '# header\n{\n  "meta": {},,\n}',
    [`${folder}/notes.syntax`]: notes(),
    [`${folder}/orphan.xshd`]: `\n${child}`,
  });
  expect([await idFor('a.notes'), await idFor('a', '\n%notes')]).toEqual(['lumina:Notes', 'lumina:Notes']);
  await languages.reload();
  await idFor('a.kid');
  expect(messages).toEqual([
    expect.stringContaining(`${folder}/bad.syntax:3:14: expected a key`),
    expect.stringContaining(`${folder}/orphan.xshd:2:1: there is no definition named "C"`),
  ]);
});

test('a definition that cannot be loaded leaves its files to the next best language', async () => {
  const { idFor, messages } = await start({ [`${folder}/c.xshd`]: cDefinition.replace('DarkBlue', 'Dusk') });
  expect([await idFor('a.c'), await idFor('b.c')]).toEqual(['lezer:C', 'lezer:C']);
  expect(messages).toEqual([expect.stringContaining('c.xshd:8:3: "Dusk" is not')]);
});

test('Properties drive Toggle comment, also through extends', async () => {
  const { open, run } = await start({ [`${folder}/c.xshd`]: cDefinition, [`${folder}/child.xshd`]: child });
  const document = await open('a.kid', 'x;');
  await run('edit.toggleComment');
  expect(document.state.doc.toString()).toBe('// x;');
});

test.each([
  [{}, 8],
  [{ tab_width: 0 }, 8],
  [{ tab_width: 3 }, 3],
])("a rule file with the format %j has tabs %i wide, whatever the editor's preference", async (format, width) => {
  const { open } = await start({ [`${folder}/notes.syntax`]: notes(format) });
  expect((await open('a.notes')).state.tabSize).toBe(width);
});

test('a choice is remembered for the file type, applies to open documents, and can be forgotten', async () => {
  const { open, answer, run, languages, idFor, readText } = await start();
  const other = await open('other.INC');
  await open('a.inc');
  answer('PHP', 'Remember this language for .inc files');
  await run('document.language');
  expect(languages.of(other)).toBeUndefined();
  await run('document.language');
  expect([languages.of(other)?.id, await idFor('new.inc')]).toEqual(['lezer:PHP', 'lezer:PHP']);
  expect(JSON.parse(await readText('/settings/preferences.json')).values).toEqual({
    'languages.remembered': [{ type: '.inc', language: 'lezer:PHP' }],
  });
  answer('Forget the language of .inc files');
  await run('document.language');
  expect(languages.of(other)).toBeUndefined();
});

test('plain text can be remembered, and a remembered language that is gone falls back to detection', async () => {
  const rows = [
    { type: '*.py', language: '' },
    { type: '.ts', language: 'gone' },
    { type: 'BUILD.x', language: 'json' },
  ];
  const stored = JSON.stringify({ version: 1, values: { 'languages.remembered': rows } });
  const { idFor } = await start({ '/settings/preferences.json': stored });
  expect([await idFor('a.py'), await idFor('a.ts'), await idFor('BUILD.x')]).toEqual([
    undefined,
    'lezer:TypeScript',
    'lezer:JSON',
  ]);
});

test('Add language copies sound files in any order, and refuses a faulty one with its place', async () => {
  const chosen = { '/project/child.xshd': child, '/project/c.xshd': cDefinition, '/project/bad.xshd': '<a>\n</b>' };
  const { answer, run, messages, files, idFor } = await start(chosen);
  answer(Object.keys(chosen));
  await run('languages.add');
  expect(messages).toEqual([
    expect.stringMatching(/^Not added: \/project\/bad.xshd:2:\d+: /),
    'Added the language C.',
    'Added the language Child.',
  ]);
  expect([await files.stat(`${folder}/bad.xshd`), await idFor('a.kid')]).toEqual([undefined, 'xshd:Child']);
});

test('Add language asks before it replaces a different file', async () => {
  const [old, fresh] = [notes(), notes({ tab_width: 2 })];
  const { answer, run, readText } = await start({ [`${folder}/n.syntax`]: old, '/project/n.syntax': fresh });
  for (const [reply, wanted] of [
    [undefined, old],
    ['Replace', fresh],
  ]) {
    answer('/project/n.syntax', reply);
    await run('languages.add');
    expect(await readText(`${folder}/n.syntax`)).toBe(wanted);
  }
});
