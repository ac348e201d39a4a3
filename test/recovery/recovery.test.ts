import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { redo, undo } from '@codemirror/commands';
import { Transaction } from '@codemirror/state';
import { definePlugin, Documents, waitingTabs, type TextDocument } from '@shoal/core';
import { expect, test } from 'vitest';
import { Server, World, type Window } from './world.js';

async function edit(files: Record<string, string> = { 'a.txt': 'old' }, options = {}) {
  const world = new World(files);
  const window = await world.open(world.server, options);
  const document = await world.finish(window.documents.open(world.path('a.txt')));
  return { world, window, document };
}

/** All keys come at one moment, since the undo history would begin a new step after a slow save. */
const annotations = Transaction.time.of(Date.now());
const type = (document: TextDocument, text: string): void =>
  document.dispatch({ ...document.state.replaceSelection(text), userEvent: 'input.type', annotations });
const textOf = ({ documents }: Window): string => documents.active!.state.sliceDoc();
const longText = 'a line of a long text\n'.repeat(50_000);
const holdCopy: Window['intercept'] = (_, [name]) => (String(name).endsWith('.text') ? 'hang' : undefined);

test.each([true, false])(
  'text, line ends, cursor and undo steps outlive reloads (the host has journals: %s)',
  async (hasJournals) => {
    const { world, window, document } = await edit({ 'a.txt': 'one\r\ntwo\nthree\r\n' }, { hasJournals });
    for (const key of 'ab') type(document, key);
    await world.finish(window.documents.save(document));
    for (const key of 'cd') type(document, key);
    document.insert('e');
    document.dispatch({ changes: { from: 9, to: 13 } });
    undo(document);

    const again = await world.reload(await world.reload(window, { hasJournals }), { hasJournals });
    const restored = again.documents.active!;
    expect([again.tabs, restored.state.selection.main.head]).toEqual([['a.txt*: abcdeone\ntwo\nthree\n'], 5]);
    expect(new TextDecoder().decode(again.documents.bytesOf(restored))).toBe('abcdeone\r\ntwo\nthree\r\n');
    const seen = [redo, undo, undo, undo].map((command) => (command(restored), textOf(again).slice(0, 11)));
    expect(seen).toEqual(['abcdeone\nth', 'abcdeone\ntw', 'abcdone\ntwo', 'one\ntwo\nthr']);
  },
);

test('the undo history of a saved file outlives a reload, unless the file has changed', async () => {
  const { world, window, document } = await edit();
  type(document, 'my ');
  await world.finish(window.documents.save(document));
  expect(world.stored).toEqual([]);
  const second = await world.reload(window);
  undo(second.documents.active!);
  expect(second.tabs).toEqual(['a.txt*: old']);
  redo(second.documents.active!);
  await world.settle();
  second.kill();
  world.write('a.txt', 'theirs');
  expect(undo((await world.open()).documents.active!)).toBe(false);
});

test('an undo during a conflict leaves the tab unsaved, and the conflict outlives a reload', async () => {
  const { world, window, document } = await edit();
  type(document, 'my ');
  world.write('a.txt', 'theirs');
  await world.settle();
  undo(document);
  expect(window.tabs).toEqual(['a.txt*: old']);
  const second = await world.reload(window);
  expect(second.messages).toEqual([expect.stringContaining('Changed on disk since: a.txt')]);
  world.stir();
  await world.settle();
  await expect(world.finish(second.documents.save(second.documents.active!))).rejects.toMatchObject({
    code: 'ECHANGED',
  });
});

test('a second server leaves the text of a live window alone, even while that one’s server is stalled', async () => {
  const { world, document } = await edit();
  type(document, 'my ');
  await world.settle();
  await world.server.become('stalled');
  const second = await world.open(new Server(world));
  await world.settle(6000);
  expect(second.tabs).toEqual(['a.txt: old']);
});

test('a save waits for a stalled server, and no plugin is blamed for that', async () => {
  const { world, window, document } = await edit();
  type(document, 'my ');
  await world.server.become('stalled');
  const saving = window.documents.save(document);
  await world.settle(8000);
  await world.server.become('up');
  await world.finish(saving);
  expect([world.read('a.txt'), world.stored, window.messages]).toEqual(['my old', [], []]);
});

test('turning recovery off, saving and turning it on brings nothing back', async () => {
  const { world, window, document } = await edit();
  type(document, 'early ');
  await world.finish(window.kernel.setEnabled('shoal.recovery', false));
  type(document, 'late ');
  await world.finish(window.documents.save(document));
  await world.finish(window.kernel.setEnabled('shoal.recovery', true));
  expect([window.tabs, world.stored]).toEqual([['a.txt: early late old'], []]);
});

test('stopping the whole editor keeps unsaved text, and it comes back although the session fails', async () => {
  const { world, window, document } = await edit();
  type(document, 'my ');
  await world.finish(window.kernel.dispose());
  const broken = definePlugin({
    id: 'shoal.session',
    version: '1.0.0',
    activate: () => Promise.reject(new Error('No')),
  });
  expect((await world.open(world.server, { plugins: broken })).tabs).toEqual(['a.txt*: my old']);
});

test('an edit of a long text is safe before the text is copied', async () => {
  const { world, window, document } = await edit({ 'a.txt': longText });
  window.intercept = holdCopy;
  type(document, 'my ');
  await world.settle();
  expect(world.stored.map((name) => readFileSync(join(world.folder, name)).length < 1000)).toEqual([true]);
  const second = await world.reload(window);
  expect(textOf(second) === `my ${longText}`).toBe(true);

  // With the copy whole, the file is no longer needed.
  await world.settle();
  second.kill();
  world.write('a.txt', 'theirs');
  const third = await world.open();
  expect(textOf(third) === `my ${longText}`).toBe(true);
  third.documents.close(third.documents.active!);
  await world.settle();
  expect(world.stored).toEqual([]);
});

test('what is typed into a long text while it is saved is safe too', async () => {
  const { world, window, document } = await edit({ 'a.txt': longText });
  window.intercept = (method, args) => {
    if (method === 'files.write' && args[0] === document.path) type(document, 'late ');
    return holdCopy(method, args);
  };
  type(document, 'early ');
  await world.finish(window.documents.save(document));
  const second = await world.reload(window);
  expect([textOf(second) === `early late ${longText}`, second.documents.active!.modified]).toEqual([true, true]);
});

test('edits whose text is gone come back on their own', async () => {
  const { world, window, document } = await edit({ 'a.txt': longText });
  window.intercept = holdCopy;
  for (const key of 'mine') type(document, key);
  await world.settle();
  window.kill();
  world.write('a.txt', 'theirs');
  expect((await world.open()).tabs).toEqual(['a.txt: theirs', 'Edits to a.txt*: mine']);
});

test('a last line that was cut short is passed over, and a damaged one is reported', async () => {
  const { world, window, document } = await edit();
  type(document, 'one ');
  await world.settle();
  appendFileSync(join(world.folder, world.stored[0]!), '{"changes":[4,[0,"cut');
  const second = await world.reload(window);
  for (const word of ['two ', 'three ']) type(second.documents.active!, word);
  await world.settle();
  const path = join(world.folder, world.stored[0]!);
  writeFileSync(path, readFileSync(path, 'utf8').replace('"two "', '\0'));
  const third = await world.reload(second);
  expect(third.tabs).toEqual(['a.txt*: one old', 'Edits to a.txt*: three ']);
  expect(third.messages).toContainEqual(expect.stringMatching(/line \d+ is damaged.*\.journal\.damaged/));
});

test('a journal of a later release is left alone', async () => {
  const world = new World();
  writeFileSync(join(world.folder, 'later.journal'), '{"version":3}\n');
  const window = await world.open();
  expect([window.tabs, window.messages, world.stored]).toEqual([[], [], ['later.journal']]);
});

test('of sixty tabs the one in front is read first, and the others wait in their places', async () => {
  const names = Array.from({ length: 60 }, (_, index) => `${index}.txt`);
  const world = new World({ ...Object.fromEntries(names.map((name) => [name, name])), '5.txt': longText.repeat(4) });
  const tabs = names.map((name) => ({ path: world.path(name), line: 1, column: 3, active: name === '40.txt' }));
  const values = { [`documents.tabs:${world.site}`]: tabs };
  writeFileSync(join(world.settings, 'state.json'), JSON.stringify({ version: 1, values }));
  const opened: string[] = [];
  const { documents, kernel } = await world.open(world.server, {
    plugins: definePlugin({
      id: 'watcher',
      version: '1.0.0',
      inject: { all: Documents },
      activate: (_, { all }) =>
        void all.onChange(
          ({ kind, document }) => /opened|^activated/.test(kind) && opened.push(`${kind} ${document.name}`),
        ),
    }),
  });
  await world.settle(2000);
  expect(opened.slice(0, 3)).toEqual(['opened 40.txt', 'activated 40.txt', 'opened 0.txt']);
  expect([documents.active!.name, documents.active!.state.selection.main.head]).toEqual(['40.txt', 2]);

  const { items } = kernel.contributions(waitingTabs);
  expect(items).toMatchObject([{ name: '5.txt', index: 5 }]);
  expect(JSON.parse(readFileSync(join(world.settings, 'state.json'), 'utf8')).values).toMatchObject(values);
  await world.finish(items[0]!.open());
  expect(documents.all.map(({ name }) => name)).toEqual(names);
});

test('the untitled document that was in front is in front again, and the files that were asked for are open', async () => {
  const { world, window } = await edit({ 'a.txt': '', 'b.txt': '' });
  const [first] = ['first', 'second'].map((text) => window.documents.create({ text }));
  window.documents.activate(first!);
  const second = await world.reload(window);
  expect([second.tabs, textOf(second)]).toEqual([['a.txt: ', 'Untitled 1*: first', 'Untitled 2*: second'], 'first']);
  const third = await world.reload(second, { initialFiles: [world.path('b.txt')] });
  expect(third.documents.active!.name).toBe('b.txt');
});
