import { EditorSelection } from '@codemirror/state';
import {
  definePlugin,
  Dialogs,
  Documents,
  Host,
  SavedState,
  Viewers,
  waitingTabs,
  type TextDocument,
} from '@shoal/core';
import { startTestEditor } from '@shoal/testing';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { contributeTabCommands } from '../tabs/tab-commands.js';
import { TabList } from '../tabs/tab-list.js';
import { shareCursors } from './cursors.js';
import { contributeSplitCommands } from './split-commands.js';

const tabsPlugin = definePlugin({
  id: 'tabs',
  version: '1.0.0',
  inject: { documents: Documents, host: Host, savedState: SavedState, dialogs: Dialogs },
  provides: [Viewers],
  activate(context, services) {
    const tabs = new TabList(context, services);
    const giveCursor = shareCursors(context, tabs.halves);
    tabs.onChange(() => services.documents.active && giveCursor(services.documents.active, tabs.halves.focused));
    contributeTabCommands(context, tabs, services);
    contributeSplitCommands(context, tabs);
    context.provide(Viewers, tabs);
  },
});

async function start(more: Record<string, string> = {}, waiting: string[] = []) {
  const session = definePlugin({
    id: 'session',
    version: '1.0.0',
    inject: { documents: Documents, viewers: Viewers },
    activate({ contribute, onDispose }, { documents }) {
      for (const name of waiting) {
        const path = `/project/${name}`;
        const open = () => documents.open(path, { background: true });
        const close = contribute(waitingTabs, { id: name, path, name, index: 0, open, close: (): void => close() });
        onDispose(documents.onChange(({ kind, document }) => kind === 'opened' && document.path === path && close()));
      }
    },
  });
  const files = { '/project/a': 'one two', '/project/b': '', '/project/c': '', ...more };
  const editor = await startTestEditor({ plugins: [tabsPlugin, session], files });
  onTestFinished(editor.dispose);
  const tabs = (await editor.kernel.resolve(Viewers)) as TabList;
  return {
    ...editor,
    tabs,
    /** Each half's tabs. The active one is in square brackets, and the other half's front in round ones. */
    layout: () =>
      tabs.halves.shown
        .map((half) => {
          const [open, close] = half === tabs.halves.focused ? '[]' : '()';
          return tabs
            .tabsOf(half)
            .map((tab) => (tab === tabs.frontOf(half) ? open + tab.name + close : tab.name))
            .join(' ');
        })
        .join(tabs.halves.direction === 'row' ? ' | ' : ' / '),
    /** Opens the files with one-letter names, and runs the window's commands with longer ones. */
    async act(...steps: string[]) {
      for (const step of steps) {
        if (step.length === 1) await editor.run('file.open', `/project/${step}`);
        else await editor.run(step === 'close' ? 'file.close' : `workbench.${step}`);
      }
    },
  };
}

test('files open in the focused half, unless the other has them', async () => {
  const { act, layout } = await start();
  await act('a', 'b', 'splitRight', 'c');
  expect(layout()).toBe('a (b) | b [c]');
  await act('nextTab');
  expect(layout()).toBe('a (b) | [b] c');
  await act('a', 'splitDown');
  expect(layout()).toBe('[a] b / (b) c');
  await act('joinHalves');
  expect(layout()).toBe('[a] b c');
});

test('closing a tab stays in its half, and the last one ends the split', async () => {
  const { act, layout } = await start();
  await act('a', 'b', 'moveToOtherHalf', 'a', 'c', 'focusOtherHalf', 'focusOtherHalf', 'close');
  expect(layout()).toBe('[a] | (b)');
  await act('close', 'splitRight', 'c');
  expect(layout()).toBe('(b) | b [c]');
});

test('each half keeps its own cursor in one document, through the other’s edits', async () => {
  const { act, documents, tabs } = await start();
  await act('a');
  const document = documents.active as TextDocument;
  document.dispatch({ selection: EditorSelection.range(4, 7) });
  await act('splitRight');
  document.dispatch({ changes: { from: 0, insert: 'zero ' }, selection: { anchor: 2 } });
  await act('focusOtherHalf');
  expect(document.state.selection.main).toMatchObject({ from: 9, to: 12 });
  tabs.closeDuplicate(document);
  expect([document.state.selection.main.head, tabs.halves.isSplit]).toEqual([2, false]);
});

test('a split comes back, in whatever order its tabs do', async () => {
  const first = await start();
  await first.act('a', 'c', 'b', 'a', 'splitDown');
  await first.dispose();
  const second = await start({ '/settings/state.json': await first.readText('/settings/state.json') });
  await second.act('a');
  for (const name of 'cb') await second.documents.open(`/project/${name}`, { background: true });
  expect(second.layout()).toBe('(a) c b / [a]');
  await second.act('focusOtherHalf');
  second.tabs.closeDuplicate(second.documents.active);
  expect(second.layout()).toBe('c [b] / (a)');
});

test('tabs that wait for their files are in their halves, and only those in view are read', async () => {
  const first = await start();
  await first.act('a', 'b', 'c', 'moveToOtherHalf');
  await first.dispose();
  const second = await start({ '/settings/state.json': await first.readText('/settings/state.json') }, ['a', 'b', 'c']);
  expect(second.layout()).toBe('a (b) | c');
  await second.act('c');
  await expect.poll(() => second.documents.all.map(({ name }) => name)).toEqual(['c', 'b']);
  expect(second.layout()).toBe('a (b) | [c]');
});

test('after any steps every tab is in a half, and the active one is the focused half’s front', async () => {
  const { act, tabs, run } = await start();
  const step = fc.constantFrom(
    'a',
    'b',
    'c',
    'close',
    'splitRight',
    'splitDown',
    'moveToOtherHalf',
    'focusOtherHalf',
    'joinHalves',
    'nextTab',
    'moveTabLeft',
  );
  const property = fc.asyncProperty(fc.array(step, { maxLength: 20, size: 'max' }), async (steps) => {
    await run('file.closeAll');
    for (const name of steps) {
      await act(name);
      const { pair, focused } = tabs.halves;
      expect(new Set(pair.flatMap(({ visited }) => visited.map(({ id }) => id)))).toEqual(
        new Set(tabs.all.map(({ id }) => id)),
      );
      expect(focused.visited.at(-1)).toBe(tabs.front);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});
