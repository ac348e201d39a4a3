import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { checkPackage, createPackageFromTarballData } from '@arethetypeswrong/core';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { expect, inject, test } from 'vitest';
import { openEditor } from '../../apps/demo/e2e/editor.js';
import { makeHome, runShoal } from '../../apps/demo/e2e/shoal-process.js';
import { root } from '../workspaces.js';
import { installShoal, run } from './run.js';

const packed = inject('packed');

async function expectToWork(bin: string) {
  const image = '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20"/>';
  const home = { ...makeHome({ 'a.html': '<p class="a">Helo</p>', 'a.svg': image }), bin };
  const editor = await openEditor({ home, open: ['a.html'] });
  await expect.poll(() => editor.content.locator('.cm-line span').count()).toBeGreaterThan(2);
  expect(await editor.colourOf('class')).not.toBe(
    await editor.content.evaluate((text) => getComputedStyle(text).color),
  );

  // These three need what is easiest to lose on the way: definitions, native code, and a worker with its data.
  expect((await runShoal(home, ['highlight', '--format=spans', 'a.html'])).stdout).toContain('"style":"attribute"');
  expect((await runShoal(home, ['thumbnails', '--width=20', 'a.svg'])).stdout).toContain('height="10"');
  expect((await runShoal(home, ['spell', '--language=en', 'a.html'])).stdout).toBe('a.html:1:14: Helo\n');
}

test('the root tarball gives a shoal that opens the editor and highlights a file', () => expectToWork(packed.bin));

test('so does the last commit, installed from git', { timeout: 1_200_000 }, async () => {
  const commit = (await run(root, 'git', 'rev-parse', 'HEAD')).trim();
  const url = `git+${pathToFileURL(root).href.replace(/\/$/, '')}#${commit}`;
  await expectToWork(await installShoal(join(packed.folder, 'from-git'), url));
});

test.each(Object.entries(packed.tarballs))('%s passes publint and are-the-types-wrong', async (_, path) => {
  const tarball = new Uint8Array(readFileSync(path));
  const { messages, pkg } = await publint({ pack: { tarball: tarball.buffer }, level: 'warning' });
  expect(messages.map((message) => formatMessage(message, pkg))).toEqual([]);

  // As with `--profile esm-only`: the packages are not for `require`, nor for resolvers that ignore `exports`.
  const analysis = await checkPackage(createPackageFromTarballData(tarball));
  if (!analysis.types) throw new Error('The package has no types');
  const isExempt = (problem: object) => /"resolution(Kind|Option)":"(node10|node16-cjs)"/.test(JSON.stringify(problem));
  expect(analysis.problems.filter((problem) => !isExempt(problem))).toEqual([]);
});
