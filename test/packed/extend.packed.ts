import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, inject, test } from 'vitest';
import { openEditor } from '../../apps/demo/e2e/editor.js';
import { makeHome, runShoal } from '../../apps/demo/e2e/shoal-process.js';
import { run } from './run.js';

const { examples, bin } = inject('packed');
const example = (path: string) => join(examples, path);
const plainFile = (path: string) => readFileSync(example(path));

beforeAll(() => run(example('calculator'), 'npm', 'run', 'build'));

test.each(['created', 'calculator', 'git'])('"npm test" passes in %s', async (name) => {
  expect(await run(example(name), 'npm', 'test')).toMatch(/pass 1\n.*fail 0/);
});

test('the example plugins work in the installed editor, in its window and on its command line', async () => {
  // The plain files are put where no node_modules lies above them.
  const files = { 'a.calc': '1 + sqrt(9) * cos(0)', 'byline.js': plainFile('byline/byline.js') };
  const home = { ...makeHome(files, { 'plugins/trigonometry.js': plainFile('trigonometry/trigonometry.js') }), bin };
  const args = ['--plugin', example('calculator'), '--plugin', 'byline.js'];
  expect(await runShoal(home, ['calc', '2 * cos(0)', ...args])).toEqual({ stdout: '2\n', stderr: '', status: 0 });

  const editor = await openEditor({ home, args, open: ['a.calc'] });
  await editor.content.getByText('sqrt', { exact: true }).waitFor();
  expect(await editor.colourOf('sqrt')).not.toBe(await editor.colourOf('9'));
  await editor.menu('Tools', 'Work out this line');
  await expect.poll(editor.text).toBe('1 + sqrt(9) * cos(0) # 4');
  await editor.menu('File', 'New');
  await editor.menu('Tools', 'Insert byline');
  await expect.poll(editor.text).toBe('by me');

  const tarball = (await run(example('created'), 'npm', 'pack', '--silent')).trim();
  await editor.menu('Tools', 'Install a plugin…');
  await editor.page.getByRole('textbox', { name: 'Package or path' }).fill(example(`created/${tarball}`));
  await editor.button('Install').click();
  await editor.button('Plugins').click();
  await editor.page.getByRole('listitem', { name: 'Created' }).getByText('Running').waitFor();
  await editor.menu('Tools', 'Insert a greeting');
  await expect.poll(editor.text).toBe('by meHello');
});
