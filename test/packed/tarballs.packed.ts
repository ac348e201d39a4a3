import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { checkPackage, createPackageFromTarballData } from '@arethetypeswrong/core';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { expect, inject, test } from 'vitest';
import { manifestIn, root } from '../workspaces.js';

const packed = inject('packed');
const read = (...path: string[]) => readFileSync(join(...path), 'utf8');
const installed = (name: string) => join(packed.examples, 'node_modules', name);

test.each(Object.keys(packed.tarballs))('%s comes with the licence and a README', (name) => {
  expect(read(installed(name), 'LICENSE')).toBe(read(root, 'LICENSE'));
  expect(read(installed(name), 'README.md')).toContain(name);
});

test.each([
  ['@shoal/spellcheck', 'MPL-1.1', ['Mozilla Public License', 'OJ Kwon', 'Kevin Atkinson']],
  ['@shoal/reference', 'PSF-2.0', ['Microsoft', 'by-sa/2.5', 'Titus Wormer', 'Ajax.org', 'Python Software Foundation']],
])('%s names the works that it embeds, alone and inside the editor', (name, license, credits) => {
  for (const folder of [installed(name), join(dirname(packed.bin), '../shoal-editor/dist/node_modules', name)]) {
    expect(manifestIn(folder).license).toContain(license);
    const notices = read(folder, 'THIRD-PARTY-NOTICES.md');
    expect(credits.filter((credit) => !notices.includes(credit))).toEqual([]);
  }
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
