import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { once } from 'node:events';
import { connect, createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { ChangeSet, Text } from '@codemirror/state';
import { expect, onTestFinished, test } from 'vitest';
import { driverOf, openEditor } from './editor.js';
import { startServer, type Home } from './shoal-process.js';

/** The text that a journal leads to. */
function textIn(path: string): string {
  const [start, ...entries] = readFileSync(path, 'utf8')
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line));
  let doc = Text.of(start?.text.split('\n') ?? ['']);
  for (const { changes } of entries) if (changes) doc = ChangeSet.fromJSON(changes).apply(doc);
  return doc.toString();
}

function draftsIn({ settings }: Home): string[] {
  const folder = join(settings, 'recovery');
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith('.journal')) : [];
  return names.map((name) => textIn(join(folder, name))).sort();
}

/** Another window of the same browser and server. */
async function openWindowBeside({ page, server }: Awaited<ReturnType<typeof openEditor>>) {
  const window = driverOf(await page.context().newPage());
  await window.page.goto(server.url);
  return window;
}

test('unsaved text comes back after a reload in the middle of typing, and goes once it is saved', async () => {
  const editor = await openEditor({ files: { 'a.txt': 'one\r\ntwo\n' }, open: ['a.txt'] });
  const { page } = editor;
  page.on('dialog', (dialog) => void dialog.accept());
  await page.keyboard.type('zero ');
  await page.reload();
  await expect.poll(editor.tabs).toEqual(['a.txt, not saved']);
  expect(await editor.text()).toBe('zero one\ntwo\n');
  await page.keyboard.press('Control+s');
  await expect.poll(() => editor.read('a.txt')).toBe('zero one\r\ntwo\n');
  await expect.poll(() => draftsIn(editor.home)).toEqual([]);
  await page.reload();
  await editor.content.waitFor();
  await expect.poll(() => page.keyboard.press('Control+z').then(editor.text)).toBe('one\ntwo\n');
});

test('keys after a reload land in the tab that was in front, and a large file waits until its tab is chosen', async () => {
  const files = { 'a.txt': '', 'large.txt': `${'x'.repeat(99)}\n`.repeat(45_000), 'b.txt': '', 'c.txt': '' };
  const editor = await openEditor({ files, open: Object.keys(files) });
  const { page } = editor;
  page.on('dialog', (dialog) => void dialog.accept());
  await page.getByRole('tab', { name: 'b.txt' }).click();
  await page.keyboard.type('before ');
  await page.reload({ waitUntil: 'commit' });
  while (!(await editor.text()).includes('k')) await page.keyboard.press('k');
  expect(await editor.text()).toMatch(/^before k+$/);
  expect(await editor.tabs()).toEqual(['a.txt', 'large.txt', 'b.txt, not saved', 'c.txt']);
  await page.keyboard.press('Alt+PageUp');
  await page.getByLabel('Text of large.txt').waitFor();
  await page.keyboard.type('k');
  await expect.poll(editor.tabs).toEqual(['a.txt', 'large.txt, not saved', 'b.txt, not saved', 'c.txt']);
});

test('a stalled server is noticed, and what was typed meanwhile comes back from the next one', async () => {
  const editor = await openEditor({ files: { 'a.txt': '' }, open: ['a.txt'] });
  const { page, server } = editor;
  await page.keyboard.type('early');
  await expect.poll(() => draftsIn(editor.home)).toEqual(['early']);
  server.signal('SIGSTOP');
  onTestFinished(() => server.stop('SIGKILL'));
  await page.keyboard.type(' and late');
  await expect.poll(editor.notices).toEqual([expect.stringContaining('does not answer')]);
  page.on('dialog', (dialog) => void dialog.accept());
  await page.goto('about:blank');
  await server.stop('SIGKILL');
  // No port is named: the last one is preferred, and with it the browser's storage is found.
  await page.goto((await startServer(editor.home)).url);
  await expect.poll(editor.text).toBe('early and late');
});

test('the editor works through a tunnel to another port', async () => {
  const editor = await openEditor({ files: { 'a.txt': '' }, open: ['a.txt'] });
  const { port, search } = new URL(editor.server.url);
  const tunnel = createServer((near) => {
    const far = connect(Number(port), '127.0.0.1');
    near
      .on('error', () => far.destroy())
      .pipe(far.on('error', () => near.destroy()))
      .pipe(near);
  });
  await once(tunnel.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void tunnel.close());
  await editor.page.goto(`http://localhost:${(tunnel.address() as AddressInfo).port}/${search}`);
  await editor.content.pressSequentially('far');
  await editor.page.keyboard.press('Control+s');
  await expect.poll(() => editor.read('a.txt')).toBe('far');
});

test('unsaved text is copied although the browser’s storage does not open', async () => {
  const editor = await openEditor({ files: { 'a.txt': '' }, open: ['a.txt'] });
  await editor.page.addInitScript('indexedDB.open = () => new EventTarget()');
  await editor.page.reload();
  await editor.content.pressSequentially('early');
  await expect.poll(() => draftsIn(editor.home)).toEqual(['early']);
});

test('the last words of a window that is slow to close come back', async () => {
  const first = await openEditor({ files: { 'a.txt': '' }, open: ['a.txt'] });
  await first.page.keyboard.type('early');
  await expect.poll(() => draftsIn(first.home)).toEqual(['early']);
  const second = await openWindowBeside(first);
  await second.content.waitFor();
  await first.page.keyboard.insertText(' and late');
  first.page.on('dialog', (dialog) => void dialog.accept());
  await first.page.goto('about:blank');
  await expect.poll(second.text).toBe('early and late');
});

test('unsaved and untitled text comes back in another browser after the server is killed', async () => {
  const first = await openEditor({ files: { 'a.txt': 'old' }, open: ['a.txt'] });
  await first.page.keyboard.type('my ');
  await first.page.keyboard.press('Alt+n');
  await first.page.keyboard.type('a note');
  await expect.poll(() => draftsIn(first.home)).toEqual(['a note', 'my old']);
  // Which tab is in front is stored apart from the text.
  await expect
    .poll(() => readFileSync(join(first.home.settings, 'state.json'), 'utf8'))
    .toMatch(/"Untitled 1",\s+"active": true/);
  await first.server.stop('SIGKILL');
  await first.page.context().close();
  writeFileSync(join(first.home.site, 'a.txt'), 'changed meanwhile');

  const second = await openEditor({ home: first.home });
  await expect.poll(second.tabs).toEqual(['a.txt, not saved', 'Untitled 1, not saved']);
  expect(await second.text()).toBe('a note');
  await second.page.getByRole('tab', { name: 'a.txt' }).click();
  await second.page.keyboard.press('Control+s');
  await second.dialog('The file has changed').waitFor();
  expect([await second.text(), second.read('a.txt')]).toEqual(['my old', 'changed meanwhile']);
});

test('a window that dies right after a save leaves no older text to recover', async () => {
  const first = await openEditor({ files: { 'a.txt': '' }, open: ['a.txt'] });
  await first.page.keyboard.type('early');
  await expect.poll(() => draftsIn(first.home)).toEqual(['early']);
  // The window does not live to remove its draft.
  await first.page.evaluate(() => {
    const { send } = WebSocket.prototype as { send: (frame: Uint8Array) => void };
    WebSocket.prototype.send = function (frame: Uint8Array) {
      if (!new TextDecoder().decode(frame).includes('{"end":true}')) send.call(this, frame);
    };
  });
  await first.page.keyboard.type(' and late');
  await first.page.keyboard.press('Control+s');
  await expect.poll(() => first.read('a.txt')).toBe('early and late');
  await first.server.stop('SIGKILL');
  await first.page.context().close();
  expect(draftsIn(first.home)).toHaveLength(1);

  const second = await openEditor({ home: first.home, open: ['a.txt'] });
  await expect.poll(() => draftsIn(first.home)).toEqual([]);
  expect([await second.text(), await second.tabs(), await second.notices()]).toEqual(['early and late', ['a.txt'], []]);
});

test('when the server is gone the editor says so, keeps working, and reconnects', async () => {
  const editor = await openEditor({ prefetch: true, files: { 'a.txt': '' }, open: ['a.txt'] });
  const { page, home } = editor;
  const port = `--port=${new URL(editor.server.url).port}`;
  const lastFeature = JSON.parse((await page.locator('#features').textContent())!).at(-1);
  const lastPrefetch = async () =>
    (await page.requests()).find(
      (request) => request.resourceType() === 'fetch' && request.url().endsWith(lastFeature),
    );
  await expect.poll(lastPrefetch).toBeDefined();
  await (await (await lastPrefetch())!.response())!.finished();
  await editor.server.stop('SIGKILL');
  await expect.poll(editor.notices).toEqual([expect.stringContaining('server is gone')]);
  await page.keyboard.type('offline');
  await page.keyboard.press('Control+f');
  await page.getByRole('search').getByRole('textbox').first().fill('f');
  await page.getByText('2 matches').waitFor();
  await page.keyboard.press('Escape');
  await page.keyboard.press('End');
  await page.keyboard.type(' wrod');
  await page.locator('.cm-misspelled').getByText('wrod').waitFor();
  for (let left = ' wrod'.length; left > 0; left--) await page.keyboard.press('Backspace');
  const second = await startServer(home, [port]);
  await expect.poll(editor.notices).toEqual(['The Shoal server is back.']);
  await page.keyboard.press('Control+s');
  await expect.poll(editor.tabs).toEqual(['a.txt']);
  expect([editor.read('a.txt'), page.url()]).toEqual(['offline', second.url]);

  // With no server to take it, the text waits in the browser.
  await second.stop('SIGKILL');
  await page.keyboard.type(', and closed');
  page.on('dialog', (dialog) => void dialog.accept());
  await page.goto('about:blank');
  await page.goto((await startServer(home, [port])).url);
  await expect.poll(editor.text).toBe('offline, and closed');
});

test('a file that another program changes or deletes is noticed', async () => {
  const editor = await openEditor({ files: { 'a.txt': 'one' }, open: ['a.txt'] });
  const path = join(editor.home.site, 'a.txt');
  writeFileSync(path, 'two');
  await expect.poll(editor.text).toBe('two');

  await editor.page.keyboard.type('my ');
  writeFileSync(path, 'three');
  await expect.poll(editor.notices).toEqual([expect.stringContaining('you have edited it too')]);
  expect(await editor.text()).toContain('my ');
  await editor.button('Reload').click();
  await expect.poll(editor.text).toBe('three');

  rmSync(path);
  await expect.poll(editor.notices).toEqual([expect.stringContaining('a.txt was deleted')]);
  expect(await editor.tabs()).toEqual(['a.txt, not saved']);
});

test('two windows lose neither each other’s edits nor each other’s settings', async () => {
  const first = await openEditor({ files: { 'a.txt': '' }, open: ['a.txt'] });
  await first.page.keyboard.type('first');
  await expect.poll(() => draftsIn(first.home)).toEqual(['first']);
  const second = await openWindowBeside(first);
  await second.content.pressSequentially('second');
  await expect.poll(() => draftsIn(first.home)).toEqual(['first', 'second']);

  await Promise.all([first.menu('View', 'Wrap lines'), second.menu('View', 'Dark theme')]);
  await expect
    .poll(() => readFileSync(join(first.home.settings, 'preferences.json'), 'utf8'))
    .toMatch(/(?=[^]*wrapLines)[^]*"dark"/);

  await first.page.keyboard.press('Control+s');
  await expect.poll(second.notices).toEqual([expect.stringContaining('you have edited it too')]);
  await second.page.keyboard.press('Control+s');
  await second.dialog('The file has changed').waitFor();
  expect([first.read('a.txt'), await second.text()]).toEqual(['first', 'second']);
});

test('a draft of format 1 opens, from the folder or the browser, and a damaged one is set aside', async () => {
  const format = { encoding: 'utf-8', byteOrderMark: false, lineEnding: '\n' };
  const draft = {
    version: 1,
    id: 'a',
    window: 'w',
    written: 1,
    name: 'Untitled 1',
    text: 'kept',
    format,
    spellings: [],
    fileVersion: null,
    cursor: 0,
  };
  const editor = await openEditor({
    settings: { 'recovery/a.json': JSON.stringify(draft), 'recovery/b.json': '{"text": "cut sh' },
  });
  await expect.poll(editor.text).toBe('kept');
  expect(await editor.notices()).toContainEqual(expect.stringContaining('b.json.damaged'));

  await editor.page.keyboard.press('Alt+n');
  expect(await editor.tabs()).toEqual(['Untitled 1, not saved', 'Untitled 2']);

  await editor.page.evaluate(
    async ([name, stored]) => {
      const request = indexedDB.open(name, 1);
      await new Promise((resolve) => request.addEventListener('success', resolve));
      const transaction = request.result.transaction('drafts', 'readwrite');
      transaction.objectStore('drafts').put(stored);
      await new Promise((resolve) => transaction.addEventListener('complete', resolve));
    },
    [`shoal-drafts:${editor.home.settings}`, { ...draft, id: 'c', name: 'Note', text: 'spare' }] as const,
  );
  editor.page.on('dialog', (dialog) => void dialog.accept());
  await editor.page.reload();
  await expect.poll(() => draftsIn(editor.home)).toEqual(['kept', 'spare']);
  expect(await editor.tabs()).toEqual(['Untitled 1, not saved', 'Note, not saved']);
});
