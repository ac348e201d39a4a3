import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { inject, test } from 'vitest';
import { root } from '../workspaces.js';
import { expectNewPluginToPass, expectToWork } from './installed-editor.js';
import { installShoal, run } from './run.js';

test('the last commit, installed from git, opens the editor and makes a plugin', { timeout: 1_200_000 }, async () => {
  const commit = (await run(root, 'git', 'rev-parse', 'HEAD')).trim();
  const url = `git+${pathToFileURL(root).href.replace(/\/$/, '')}#${commit}`;
  const bin = await installShoal(join(inject('packed').folder, 'from-git'), url);
  await expectToWork(bin);
  await expectNewPluginToPass(bin);
});
