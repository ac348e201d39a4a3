import { existsSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { openEditor } from '../../apps/demo/e2e/editor.js';
import { makeHome, runShoal } from '../../apps/demo/e2e/shoal-process.js';
import { npmInstall, run } from './run.js';

export async function expectToWork(bin: string) {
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

/** Without `bin`, it is this checkout's `shoal` that makes the plugin. */
export async function expectNewPluginToPass(bin?: string) {
  const home = { ...makeHome(), ...(bin && { bin }) };
  expect(await runShoal(home, ['create-plugin', 'my plugin'])).toMatchObject({ status: 0 });
  // The folder stands alone, so it can be moved or cloned.
  const plugin = join(home.root, 'moved');
  renameSync(join(home.site, 'my plugin'), plugin);
  await npmInstall(plugin);
  expect(await run(plugin, 'npm', 'test')).toMatch(/pass 1\n.*fail 0/);
  expect(existsSync(join(plugin, 'node_modules/@shoal/core/dist/index.d.ts'))).toBe(true);
}
