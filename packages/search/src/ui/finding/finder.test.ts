import { history, undo } from '@codemirror/commands';
import { EditorSelection, EditorState } from '@codemirror/state';
import { definePlugin, editorExtensions } from '@shoal/core';
import { startTestEditor } from '@shoal/testing';
import { expect, onTestFinished, test } from 'vitest';
import { Finder } from './finder.js';
import { matchHighlighting, shownMatches } from './highlighting.js';
import { searchOrigin } from './origin.js';
import type { FindSettings } from './settings.js';

const extension = [searchOrigin, matchHighlighting, history(), EditorState.allowMultipleSelections.of(true)];
let context: any;
const plugins = definePlugin({
  id: 'extensions',
  version: '1.0.0',
  activate: (given) => void (context = given).contribute(editorExtensions, { extension }),
});

async function find(settings: Partial<FindSettings>, ...texts: string[]) {
  const { documents, dispose } = await startTestEditor({ plugins });
  onTestFinished(dispose);
  const [document] = texts.map((text) => documents.create({ text }));
  documents.activate(document!);
  const finder = new Finder(documents, context);
  onTestFinished(() => finder.dispose());
  finder.change(settings);
  finder.setLive(true);
  return {
    finder,
    documents,
    document: document!,
    select: (...ranges: [number, number][]) =>
      document!.dispatch({ selection: EditorSelection.create(ranges.map((range) => EditorSelection.range(...range))) }),
    /** The active text, with its main selection in brackets. */
    view() {
      const { state } = documents.active!;
      const { from, to } = state.selection.main;
      return `${state.sliceDoc(0, from)}[${state.sliceDoc(from, to)}]${state.sliceDoc(to)}`;
    },
  };
}

test('stepping goes through all open files and round, in both directions', async () => {
  const { finder, view } = await find({ search: 'a', scope: 'all' }, 'a A', 'none', 'bab');
  const seen = [];
  for (const direction of [1, 1, 1, 1, -1, -1] as const) {
    await finder.step(direction);
    seen.push(view());
  }
  expect(seen).toEqual(['[a] A', 'a [A]', 'b[a]b', '[a] A', 'b[a]b', 'a [A]']);
  expect(finder.status).toBe('2 of 3 matches in 2 files');
});

test('the selection stays the scope while its matches are visited and replaced', async () => {
  const { finder, select, view } = await find({ search: 'a', replacement: 'bb', scope: 'selection' }, 'a a a a');
  expect(finder.status).toBe('Nothing is selected');
  select([2, 5]);
  await Promise.all([finder.replace(), finder.replace()]);
  expect([view(), finder.status]).toEqual(['a bb [a] a', 'Replaced 1 match; at 1 of 1 match']);
  await finder.replaceAll();
  expect(view()).toBe('a bb [bb] a');
});

test('Replace acts on each selected match, as one undo step', async () => {
  const { finder, select, view, document } = await find({ search: 'a', replacement: 'aa' }, 'a a a a');
  select([0, 1], [4, 5]);
  await finder.replace();
  expect(view()).toBe('aa a aa [a]');
  undo(document);
  expect(document.state.sliceDoc()).toBe('a a a a');
});

test('replacing an empty match moves on', async () => {
  const { finder, view } = await find({ search: '$', syntax: 'perl', replacement: ';' }, 'a\nb\nc');
  for (let press = 0; press < 3; press++) await finder.replace();
  expect(view()).toBe('a;\nb;\nc[]');
});

test('the marks follow edits, and go when the bar closes', async () => {
  const { finder, document } = await find({ search: 'ab' }, 'ab');
  const marks = () => [...(document.state.field(shownMatches) ?? [])];
  await expect.poll(marks).toEqual([0, 2]);
  document.insert('ab ');
  await expect.poll(marks).toEqual([0, 2, 3, 5]);
  finder.setLive(false);
  expect(marks()).toEqual([]);
});

test('a refusal is shown until the search changes, and a declined preview changes nothing', async () => {
  const { finder, view } = await find({ search: 'a\\K', syntax: 'perl' }, 'a');
  await expect.poll(() => finder.problem).toMatch(/^The match reset \\K is not supported/);
  finder.change({ search: 'a' });
  expect(await finder.replaceAll(async () => false)).toBe(false);
  expect([finder.problem, view()]).toEqual([undefined, '[]a']);
});
