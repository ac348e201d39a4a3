import { EditorSelection } from '@codemirror/state';
import { definePlugin, Dialogs, Documents, Host, SavedState } from '@shoal/core';
import { startTestEditor } from '@shoal/testing';
import { expect, onTestFinished, test } from 'vitest';
import { folderHint } from '../tabs/namesakes.js';
import { TabList } from '../tabs/tab-list.js';
import { contributeNavigation } from './navigation-commands.js';

async function start() {
  let hold!: (isHeld: boolean) => void;
  const plugin = definePlugin({
    id: 'tabs',
    version: '1.0.0',
    inject: { documents: Documents, host: Host, savedState: SavedState, dialogs: Dialogs },
    activate: (context, services) =>
      void (hold = contributeNavigation(context, new TabList(context, services), services)),
  });
  const files = Object.fromEntries(['a', 'b', 'c'].map((name) => [`/project/${name}`, 'line\n'.repeat(100)]));
  const editor = await startTestEditor({ plugins: [plugin], files });
  onTestFinished(editor.dispose);
  const { documents } = editor;
  return {
    ...editor,
    hold,
    /** Goes to places such as `a:30`, each in a step of its own, as a user would. */
    async visit(...places: string[]) {
      for (const [name, line] of places.map((place) => place.split(':'))) {
        await documents.open(`/project/${name}`, { line: line ? Number(line) : undefined });
        await new Promise((resolve) => setTimeout(resolve));
      }
    },
    /** Runs the window's commands, and gives the place after each. */
    async after(...commands: string[]) {
      const places = [];
      for (const command of commands) {
        await editor.run(`workbench.${command}`);
        const { name, state } = documents.active!;
        places.push(`${name}:${state.doc.lineAt(state.selection.main.head).number}`);
      }
      return places.join(' ');
    },
  };
}

test('back and forward go through files and long jumps, and a new jump ends the way forward', async () => {
  const { visit, after } = await start();
  await visit('a', 'a:3', 'a:50', 'b:70');
  expect(await after('back', 'back', 'back', 'forward')).toBe('a:50 a:3 a:3 a:50');
  await visit('c');
  expect(await after('forward', 'back')).toBe('c:1 a:50');
});

test('places follow edits, and paging makes none', async () => {
  const { visit, after, documents } = await start();
  await visit('a:50', 'a:1');
  documents.active!.insert('\n\n');
  documents.active!.dispatch({ selection: EditorSelection.create([EditorSelection.cursor(150, 0, undefined, 0)]) });
  expect(await after('back')).toBe('a:52');
});

test('going back opens a closed file, and passes over one that is gone', async () => {
  const { visit, after, documents, files } = await start();
  await visit('a:20', 'b', 'c');
  for (const document of documents.all.slice(0, 2)) documents.close(document);
  await files.remove('/project/b');
  expect(await after('back', 'forward')).toBe('a:20 c:1');
});

test('switching goes further back while the modifier is held, and the tabs passed do not count as used', async () => {
  const { visit, after, hold } = await start();
  await visit('a', 'b', 'c');
  hold(true);
  expect(await after('recentTab', 'recentTab')).toBe('b:1 a:1');
  hold(false);
  expect(await after('recentTab', 'recentTab', 'leastRecentTab')).toBe('c:1 a:1 b:1');
});

test('closed tabs come back last first, in their places and with their cursors', async () => {
  const { visit, after, documents, run } = await start();
  await visit('a:5', 'b:7', 'c', 'b');
  await run('file.close');
  await visit('a');
  await run('file.close');
  await visit('c');
  await run('file.close');
  await visit('c');
  expect(await after('reopenTab', 'reopenTab', 'reopenTab')).toBe('a:5 b:7 b:7');
  expect(documents.all.map(({ name }) => name)).toEqual(['a', 'b', 'c']);
});

test.each([
  ['/site/en/index.html', ['/site/de/index.html'], 'en'],
  ['/site/en/blog/index.html', ['/site/de/blog/index.html'], 'en/…'],
  ['/site/en/blog/index.html', ['/site/de/blog/index.html', '/site/index.html'], 'en/blog'],
  ['/site/index.html', ['/old/site/index.html'], '/'],
])('%s is told from %j by "%s"', (path, others, hint) => {
  expect(folderHint(path, others)).toBe(hint);
});
