import { expect, test } from 'vitest';
import { openEditor } from './editor.js';
import { makeHome, runShoal } from './shoal-process.js';

const source = 'I see a ~@/pink/white/ elephant~@|\nor two|.|';

test('directives are marked, flagged, previewed and resolved', async () => {
  const editor = await openEditor({ files: { 'zoo.txt': source }, open: ['zoo.txt'] });
  const { page, content } = editor;
  const flagged = () => content.locator('.cm-directive-malformed').allTextContents();
  expect(await content.locator('.cm-directive').first().textContent()).toBe('~@/pink/white/');
  await content.press('Control+End');
  await page.keyboard.type('~@#a');
  await expect.poll(flagged).toEqual(['~@#']);
  await page.getByText('1 malformed directive').waitFor();
  await page.keyboard.type('##');
  await expect.poll(flagged).toEqual([]);
  expect(await editor.violations()).toEqual([]);

  await editor.menu('Tools', 'Alternatives', 'Preview a variant…');
  await editor.pick('Variant 2');
  await expect.poll(editor.text).toBe('I see a white elephant.');
  await content.press('Escape');
  await expect.poll(editor.text).toBe(`${source}~@#a##`);

  await editor.menu('Tools', 'Alternatives', 'Resolve the document…');
  await editor.pick('Variant 1');
  await expect.poll(editor.text).toBe('I see a pink elephant\nor twoa');
});

test('shoal alternatives resolves a file or its input, and names a malformed directive', async () => {
  const home = makeHome({ 'zoo.txt': source, 'bad.txt': 'fine\n ~@/a/' });
  const run = (args: string, input?: string) => runShoal(home, ['alternatives', ...args.split(' ')], input);
  expect(await run('--select 2 --total 2 zoo.txt')).toEqual({
    stdout: 'I see a white elephant.',
    stderr: '',
    status: 0,
  });
  expect((await run('--select=1 --total=2 --head=%', '%\r\na\r\nb\r\n!\r\n')).stdout).toBe('a!\r\n');
  expect(await run('--select 1 --total 2 bad.txt')).toEqual({
    stdout: 'fine\n ~@/a/',
    stderr: expect.stringContaining('bad.txt:2:2: malformed directive'),
    status: 1,
  });
  expect(await run('--select 0 --total 2 zoo.txt')).toMatchObject({ stdout: '', status: 2 });
});
