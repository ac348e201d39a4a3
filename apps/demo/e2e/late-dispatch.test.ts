import { expect, test } from 'vitest';
import { openEditor } from './editor.js';

/** Keeps a view past its time, as a timer or a slow request does. */
const keeper = `
  import { commands, definePlugin, Documents, statusItems, Workbench } from '@shoal/core';
  export default definePlugin({
    id: 'keeper', version: '1.0.0', inject: { documents: Documents, workbench: Workbench },
    activate({ contribute }, { documents, workbench }) {
      let view, document;
      const append = (target, insert) => target.dispatch({ changes: { from: target.state.doc.length, insert } });
      contribute(commands, { id: 'keep', title: 'Keep the view', run() { view = workbench.view; document = documents.active; } });
      contribute(commands, { id: 'use', title: 'Use the kept view', run() {
        view.dispatch({ selection: { anchor: 1 } });
        append(view, ' two');
        append(document, ' three');
        view.dispatch({ selection: { anchor: 0 } });
        append(view, ' four');
        document.insert('|');
      } });
      for (const command of ['keep', 'use']) contribute(statusItems, { id: command, title: 'View', command, text: () => command });
    },
  });`;

test('edits through the view of a tab that has been left still reach its document', async () => {
  const files = { 'a.txt': 'one', 'b.txt': 'other' };
  const editor = await openEditor({ files, settings: { 'plugins/keeper.js': keeper }, open: ['b.txt', 'a.txt'] });
  const { page } = editor;
  await editor.button('View: keep').click();
  await page.getByRole('tab', { name: 'b.txt' }).click();
  await editor.button('View: use').click();
  await page.getByRole('tab', { name: 'a.txt' }).click();
  await expect.poll(editor.text).toBe('o|ne two three four');
  expect(await editor.notices()).toEqual([]);
});

test('no list of completions opens in a text that the focus has left', async () => {
  const editor = await openEditor({ files: { 'a.js': 'function absolute() {}\n' }, open: ['a.js'] });
  const { page, content } = editor;
  const list = page.locator('.cm-tooltip-autocomplete');
  await content.press('Control+End');
  await page.keyboard.type('ab');
  await list.waitFor();
  await page.keyboard.press('Escape');

  await page.clock.install();
  await content.evaluate(async (text: HTMLElement) => {
    document.execCommand('insertText', false, 's');
    await Promise.resolve();
    text.blur();
  });
  await page.clock.runFor(1000);
  expect([await editor.text(), await list.count()]).toEqual(['function absolute() {}\nabs', 0]);
});
