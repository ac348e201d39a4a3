import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { runCli } from '@shoal/cli';
import { nodeHost } from '@shoal/host-node';
import text from '@shoal/presets/text';
import links from '@shoal/site/plugin';
import { expect, onTestFinished, test, vi } from 'vitest';
import { makeHome, writeFiles, type FileTable } from '../apps/demo/e2e/shoal-process.js';

function siteWith(files: FileTable) {
  const { site, settings } = makeHome(files);
  const folder = vi.spyOn(process, 'cwd').mockReturnValue(site);
  onTestFinished(() => folder.mockRestore());
  async function shoal(...args: string[]) {
    const result = { status: 0, stdout: '', stderr: '' };
    const stream = (name: 'stdout' | 'stderr') => ({ write: (part: unknown) => (result[name] += String(part)) });
    const terminal = { stdin: Readable.from([]), stdout: stream('stdout'), stderr: stream('stderr') };
    const plugins = () => [nodeHost({ settingsFolder: settings }), text, links];
    result.status = await runCli({ plugins, terminal, args });
    return result;
  }
  return { site, settings, shoal, read: (name: string) => readFileSync(join(site, name), 'utf8') };
}

test('shoal links and shoal move start from the site root of the current folder', async () => {
  const { site, settings, shoal, read } = siteWith({ 'public/a.html': '<a href="/b.html">', 'public/b.html': '' });
  const values = { [`site.root@${site}`]: 'public' };
  writeFiles(settings, { 'preferences.json': JSON.stringify({ version: 1, values }) });
  expect(await shoal('links')).toEqual({ status: 0, stdout: '', stderr: '' });
  expect((await shoal('links', '--root', '.')).stdout).toBe('public/a.html:1:10: /b.html does not exist\n');
  await shoal('move', 'public/b.html', 'public/c.html');
  expect(read('public/a.html')).toBe('<a href="/c.html">');
});

test('a symbolic link that leads nowhere does not stop a move', async () => {
  const { site, shoal, read } = siteWith({ 'a.html': '<a href="b.html">', 'b.html': '' });
  symlinkSync('../gone.js', join(site, 'library.js'));
  expect(await shoal('move', 'b.html', 'c.html')).toMatchObject({ status: 0, stderr: '' });
  expect(read('a.html')).toBe('<a href="c.html">');
});
