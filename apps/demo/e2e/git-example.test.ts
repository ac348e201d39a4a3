import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { openEditor } from './editor.js';
import { makeHome, runShoal, writeFiles } from './shoal-process.js';

const args = ['--plugin', fileURLToPath(new URL('../../../examples/git', import.meta.url))];

test('the git example shows what real git says, and runs it only while the folder is trusted', async () => {
  const lines = (...words: string[]) => words.map((word) => `${word}\r\n`).join('');
  const home = makeHome({ 'é *.txt': lines('one', 'two', 'three', 'four', 'five', 'six', 'seven'), 'same.txt': '' });
  const env = { PATH: process.env.PATH, HOME: home.root, GIT_CONFIG_NOSYSTEM: '1' };
  const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com'];
  // The opened folder is not the top of the repository.
  const git = (...rest: string[]) =>
    execFileSync('git', [...identity, ...rest], { cwd: home.root, env, stdio: 'pipe' });
  git('init');
  git('add', 'site');
  git('commit', '-m', 'First');
  // Git runs this filter whenever it looks closely at a file.
  const trace = join(home.root, 'filter-ran');
  git('config', 'filter.trace.clean', 'touch filter-ran; cat');
  writeFiles(home.root, { '.git/info/attributes': 'same.txt filter=trace' });
  writeFiles(home.site, {
    'é *.txt': lines('one', '2', 'three', 'four', 'six', 'seven'),
    'same.txt': '',
    'new/a.txt': '',
  });

  expect(await runShoal(home, ['changed', ...args])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('not a trusted'),
  });
  const editor = await openEditor({ home, args, open: ['é *.txt'] });
  await editor.dialog('Trust this folder?').waitFor();
  expect(existsSync(trace)).toBe(false);
  await editor.button('Trust').click();

  const tree = () => editor.page.getByRole('treeitem').allTextContents();
  const gutter = () =>
    editor.page
      .locator('.editor .git-gutter > *')
      .evaluateAll((all) => all.flatMap(({ className }) => className.match(/git-\w+/) ?? []));
  await expect.poll(tree).toEqual(expect.arrayContaining(['new•', 'é *.txtM', 'same.txt']));
  await expect.poll(gutter).toEqual(['git-changed', 'git-deleted']);
  expect(existsSync(trace)).toBe(true);
  await editor.content.press('Control+Home');
  await editor.page.keyboard.type('zero\n');
  await expect.poll(gutter).toEqual(['git-added', 'git-changed', 'git-deleted']);
  await editor.content.press('Control+Home');
  const markAtCursor = () =>
    editor.page
      .locator('.editor .git-added.cm-activeLineGutter')
      .evaluateAll((all) => all.map((mark) => getComputedStyle(mark).boxShadow));
  await expect.poll(markAtCursor).toEqual([expect.stringContaining('inset')]);
  const { stdout } = await runShoal(home, ['changed', ...args]);
  expect(stdout).toBe(` M ${home.site}/é *.txt\n?? ${home.site}/new/a.txt\n`);

  await editor.menu('Tools', 'Compare with HEAD');
  await editor.page.getByText('five', { exact: true }).waitFor();
  git('commit', '-am', 'Second');
  await expect.poll(tree).toEqual(expect.arrayContaining(['new•', 'é *.txt']));

  await editor.menu('Tools', 'Trusted folders…');
  await editor.page.getByRole('checkbox', { name: home.site }).uncheck();
  await editor.button('OK').click();
  await expect.poll(tree).toContain('new');
  expect(await editor.notices()).toEqual([]);
});
