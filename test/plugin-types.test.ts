import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { menus } from '@shoal/core';
import { startTestEditor } from '@shoal/testing';
import ts from 'typescript';
import { expect, onTestFinished, test } from 'vitest';
import byline from './fixtures/byline.js';

const source = readFileSync('test/fixtures/byline.ts', 'utf8');

test('a plugin with a command, a menu item and a preference takes at most 20 lines', async () => {
  const editor = await startTestEditor({ plugins: byline, preferences: { 'byline.author': 'the editor' } });
  onTestFinished(editor.dispose);
  const document = editor.documents.create();
  await editor.run(editor.kernel.contributions(menus).items.find(({ path }) => path?.[0] === 'Tools')!.command!);
  expect(document.state.doc.toString()).toBe('by the editor');
  expect(source.trimEnd().split('\n').length).toBeLessThanOrEqual(20);
});

const mistakes: Record<string, [right: string, wrong: string, complaint: string]> = {
  'a command with no title': ["title: 'Insert byline', ", '', "'title' is missing"],
  'a contribution to the wrong point': ['contribute(menus,', 'contribute(commands,', "'path' does not exist"],
  'a misspelled property': ["command: 'byline", "comand: 'byline", "'comand' does not exist"],
  'a service that was not injected': ['documents: Documents, ', '', "'documents' does not exist"],
  'the wrong service': ['documents: Documents', 'documents: Preferences', "'active' does not exist"],
  'a point in place of a service': ['documents: Documents', 'documents: menus', 'not assignable'],
  'a default of the wrong type': ["default: 'me'", 'default: 1', 'not assignable'],
  'a value of the wrong type': ['preferences.get(author)', 'preferences.set(author, 1)', 'not assignable'],
};

const texts = [source, ...Object.values(mistakes).map(([right, wrong]) => source.replace(right, wrong))];
const paths = texts.map((_, index) => resolve(`test/fixtures/variant-${index}.ts`));
const options = { strict: true, skipLibCheck: true, types: [], module: ts.ModuleKind.NodeNext };
const host = ts.createCompilerHost(options);
host.readFile = (path) => texts[paths.indexOf(path)] ?? ts.sys.readFile(path);
const program = ts.createProgram(paths, options, host);
const complaintsOf = (index: number) =>
  program
    .getSemanticDiagnostics(program.getSourceFile(paths[index]!))
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' '));

test('the plugin compiles, with every type inferred', () => expect(complaintsOf(0)).toEqual([]));

test.each(Object.keys(mistakes))('%s does not compile', (name) => {
  expect(complaintsOf(Object.keys(mistakes).indexOf(name) + 1).join()).toContain(mistakes[name]![2]);
});
