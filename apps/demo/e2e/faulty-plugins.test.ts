import { expect, test } from 'vitest';
import { openEditor } from './editor.js';

const plugin = `
import * as core from '@shoal/core';
const faults = {
  throws() { throw new Error('boom'); },
  hangs: () => new Promise(() => {}),
  nonsense: () => ({ nonsense: true }),
};
export default Object.entries(faults).map(([id, fault]) => core.definePlugin({
  id,
  version: '1.0.0',
  activate({ contribute }) {
    contribute(core.commands, { id, title: id, run: fault, enabled: fault, checked: fault });
    contribute(core.menus, { path: ['File'], command: id }, { path: ['File'], entries: fault }, { entries: fault }, { path: 7 });
    contribute(core.menuBars, { id, title: id, visible: fault });
    contribute(core.toolbars, { command: id });
    contribute(core.keyBindings, { key: 'x', command: id, when: fault }, { key: 'No-such--key ', command: id });
    contribute(core.statusItems, { id, title: id, text: fault });
    contribute(core.panels, { id, title: id, location: 'top', render: fault });
    contribute(core.preferencePanels, { title: 'A faulty page', rank: 0, render: fault }, { title: id, preferences: [7] });
    contribute(core.fileDecorations, { decorate: fault });
    contribute(core.styleSheets, '.unclosed {');
  },
})).concat(core.definePlugin({
  id: 'zzz',
  version: '1.0.0',
  activate: ({ contribute }) => void contribute(core.styleSheets, '.status-bar { word-spacing: 7px }'),
}));
`;

test('the window works with plugins whose every part throws, hangs or returns nonsense', async () => {
  const editor = await openEditor({
    files: { 'a.txt': '' },
    open: ['a.txt'],
    settings: { 'plugins/faulty.js': plugin },
  });
  const { page } = editor;
  await expect.poll(() => page.locator('.status-bar').evaluate((bar) => getComputedStyle(bar).wordSpacing)).toBe('7px');
  await editor.content.focus();
  await page.keyboard.type('xyz');
  await editor.menu('File', 'Save');
  await expect.poll(() => editor.read('a.txt')).toBe('xyz');
  await editor.command('Preferences');
  await editor.dialog('Preferences').getByText('"throws" failed: boom').waitFor();
  await page.keyboard.press('Escape');

  const notices = await editor.notices();
  expect(notices.length).toBeGreaterThan(0);
  expect(notices.filter((notice) => !/"(throws|hangs|nonsense)" failed/.test(notice))).toEqual([]);
});
