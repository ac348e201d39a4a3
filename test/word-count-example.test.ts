import { defineService, perDocument, statusItems } from '@shoal/core';
import { startTestEditor } from '@shoal/testing';
import ts from 'typescript';
import { expect, onTestFinished, test } from 'vitest';
import goal from '../examples/word-count/goal.js';
import words from '../examples/word-count/word-count.js';

test('each document has its own count, which a decorated class of another plugin is built with', async () => {
  let goalOf: any;
  const reader = {
    id: 'reader',
    version: '1.0.0',
    inject: { goal: perDocument(defineService('words.goal')) },
    activate: (_: unknown, services: any) => void (goalOf = services.goal),
  };
  const files = { '/settings/state.json': JSON.stringify({ version: 1, values: { 'goal/target': 10 } }) };
  const editor = await startTestEditor({ plugins: [words, goal, reader], files });
  onTestFinished(editor.dispose);
  const status = () =>
    editor.kernel
      .contributions(statusItems)
      .items.find(({ id }) => id === 'words.count')!
      .text();

  const first = editor.documents.create({ text: 'one two three' });
  expect(status()).toBe('Words: 3');
  const second = editor.documents.create({ text: 'one' });
  expect(status()).toBe('Words: 1');
  second.insert('just ');
  expect([goalOf(first).wordsToGo, goalOf(second).wordsToGo]).toEqual([7, 8]);
});

test("the compiler lets tsyringe's decorators take Shoal's tokens", () => {
  const options = { module: ts.ModuleKind.NodeNext, strict: true, experimentalDecorators: true, types: [] };
  const program = ts.createProgram(['examples/word-count/goal.ts'], options);
  const faults = program.getSemanticDiagnostics(program.getSourceFile('examples/word-count/goal.ts'));
  expect(faults.map(({ messageText }) => messageText)).toEqual([]);
});
