import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { linkSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { Documents } from '@shoal/core';
import documents from '@shoal/documents/plugin';
import { nodeFiles, nodeHost } from '@shoal/host-node';
import { startEditor } from '@shoal/runtime';
import sharp from 'sharp';
import { describe, expect, onTestFinished, test } from 'vitest';
import { makeHome } from '../apps/demo/e2e/shoal-process.js';
import { startChild } from '../packages/host-node/src/processes/children/start-child.js';
import { root } from './workspaces.js';

// Strings in this file are Latin-1, so that each character is one byte.
const bytes = (text: string): Buffer => Buffer.from(text, 'latin1');
const stem = '-a\\b \'"$(x)*\n\xe9';

/** A folder whose own name is not UTF-8 either. Only a shell can hand a program such arguments. */
function oddFolder(files: Record<string, string | Buffer>) {
  const home = makeHome();
  const folder = join(home.site, 'caf\xe9');
  mkdirSync(bytes(folder));
  for (const [name, content] of Object.entries(files)) writeFileSync(bytes(join(folder, name)), content);
  const quote = (word: string): string => `'${word.replaceAll("'", "'\\''")}'`;
  return {
    names: () => readdirSync(bytes(folder), 'latin1'),
    read: (name: string) => readFileSync(bytes(join(folder, name)), 'latin1'),
    async shoal(...args: string[]) {
      const words = [process.execPath, join(root, 'apps/demo/bin/shoal.js'), '--config-dir', home.settings, ...args];
      const child = spawn('sh', { env: { ...process.env, HOME: home.root } });
      child.stdin.end(bytes(`cd ${quote(folder)} && exec ${words.map(quote).join(' ')}\n`));
      const [stdout, stderr, [status]] = await Promise.all([
        buffer(child.stdout),
        buffer(child.stderr),
        once(child, 'close'),
      ]);
      return { status, stdout: stdout.toString('latin1'), stderr: String(stderr) };
    },
  };
}

describe.skipIf(process.platform !== 'linux')(
  'a name with a dash, a backslash, quotes, a line break and a Latin-1 byte',
  () => {
    const snippets = '<snippets><leaf type="insert" title="Hi"><before>hi </before></leaf></snippets>';

    test.each<[string, string[], string, string, string]>([
      ['highlight', ['--format=html'], '.css', 'a { color: red }', 'color'],
      ['spell', [], '.txt', 'a mistaek', `${stem}.txt:1:3: mistaek`],
      ['search', ['cod'], '.txt', 'a cod', `${stem}.txt:1:3: a cod`],
      ['check', [], '.bflang2', '<bflang', `${stem}.bflang2:1:`],
      ['format', [], '.css', 'a{top:0}', '\ttop: 0'],
      ['alternatives', ['--select=1', '--total=2'], '.txt', '~@/one/two/', 'one'],
    ])('is read by shoal %s', async (command, options, ending, content, output) => {
      const { shoal } = oddFolder({ [stem + ending]: content });
      expect(await shoal(command, ...options, '--', stem + ending)).toMatchObject({
        stderr: '',
        stdout: expect.stringContaining(output),
      });
    });

    test.each<[string, string[], string]>([
      ['snippet', ['--from=snippets', '--path=Hi'], 'hi old'],
      ['search', ['--replace=new', 'old'], 'new'],
      ['filter', ['--command=cat %s %c%n > %f; cat %n >> %f'], 'oldoldold'],
    ])('is written by shoal %s, and its near namesake is not', async (command, options, result) => {
      const namesake = stem.replace('\xe9', '\xe8');
      const { shoal, read, names } = oddFolder({ snippets, [stem]: 'old', [namesake]: 'other' });
      expect(await shoal(command, ...options, '--write', '--', stem)).toMatchObject({
        status: 0,
        stderr: command === 'search' ? 'Replaced 1 match.\n' : '',
      });
      expect([read(stem), read(namesake), names().length]).toEqual([result, 'other', 3]);
    });

    test('is checked by shoal links, and moved to and from by shoal move', async () => {
      const { shoal, read } = oddFolder({ 'a.html': '<a href="b.html">', 'b.html': '<a href="gone">' });
      expect(await shoal('move', '--', 'b.html', `${stem}.html`)).toMatchObject({ status: 0, stderr: '' });
      expect(await shoal('links')).toEqual({
        status: 1,
        stdout: `${stem}.html:1:10: gone does not exist\n`,
        stderr: '',
      });
      expect(await shoal('move', '--', `${stem}.html`, 'a.html')).toMatchObject({
        status: 1,
        stderr: expect.stringContaining('exists'),
      });
      await shoal('move', '--', `${stem}.html`, 'b.html');
      expect(read('a.html')).toBe('<a href="b.html">');
    });

    test('is written by shoal format', async () => {
      const { shoal, read, names } = oddFolder({ [`${stem}.json`]: '[1]' });
      expect(await shoal('format', '--write', '--', `${stem}.json`)).toMatchObject({ status: 0, stderr: '' });
      expect([read(`${stem}.json`), names().length]).toEqual(['[\n\t1\n]\n', 1]);
    });

    test('is found in its folder by shoal search', async () => {
      const { shoal } = oddFolder({ [stem]: 'a cod' });
      expect(await shoal('search', 'cod')).toEqual({ status: 0, stdout: `${stem}:1:3: a cod\n`, stderr: '' });
    });

    test('is written to by shoal create-plugin', async () => {
      const { shoal, read } = oddFolder({});
      expect(await shoal('create-plugin', '--from-registry', '--', `${stem}/mine`)).toMatchObject({ status: 0 });
      expect(read(`${stem}/mine/package.json`)).toContain('mine');
    });

    test('is imported from by shoal import-bluefish', async () => {
      const { shoal } = oddFolder({ [`${stem}.bfinc`]: 'include' });
      expect(await shoal('import-bluefish', '.')).toMatchObject({
        status: 0,
        stdout: expect.stringContaining('\xe9.bfinc'),
      });
    });

    test('reaches a long-lived program, as its folder and as an argument', async () => {
      const folder = join(makeHome().site, 'caf\udce9');
      const name = stem.replace('\xe9', '\udce9');
      await nodeFiles.write(join(folder, name), Buffer.from('text'));
      const child = await startChild({ program: 'cat', args: ['--', name], folder });
      expect([await new Response(child.stdout).text(), await child.ended]).toEqual([
        'text',
        { ending: 'exited', status: 0 },
      ]);
    });

    test('gets a thumbnail, and a link that leads to it', async () => {
      const image = await sharp({ create: { width: 8, height: 8, channels: 3, background: 'red' } })
        .png()
        .toBuffer();
      const { shoal, names } = oddFolder({ [`${stem}.png`]: image });
      expect(await shoal('thumbnails', '--', `${stem}.png`)).toMatchObject({
        stderr: '',
        stdout: expect.stringContaining('%0A%E9.png'),
      });
      expect(names().filter((name) => name.startsWith(stem))).toHaveLength(2);
    });
  },
);

test('all paths of one file give one document, also at once, and no other document is saved over it', async () => {
  const { site, settings } = makeHome({ 'real/a.txt': 'text', 'copy.txt': 'text' });
  symlinkSync('real', join(site, 'folder'));
  symlinkSync('real/a.txt', join(site, 'soft'));
  linkSync(join(site, 'real/a.txt'), join(site, 'hard'));
  const [documentsPlugin] = [documents].flat();
  const kernel = await startEditor({ plugins: [nodeHost({ settingsFolder: settings }), documentsPlugin!] });
  onTestFinished(() => kernel.dispose());
  const list = await kernel.resolve(Documents);
  const names = ['real/a.txt', 'folder/a.txt', 'soft', 'hard', 'copy.txt'];
  const opened = await Promise.all(names.map((name) => list.open(join(site, name))));
  expect(opened.map((document) => document === opened[0])).toEqual([true, true, true, true, false]);

  opened[0]!.insert('my ');
  writeFileSync(join(site, 'hard'), 'changed outside');
  for (const name of ['soft', 'hard']) {
    expect(await list.open(join(site, name))).toBe(opened[0]);
    await expect(list.save(opened[4]!, { path: join(site, name) })).rejects.toThrow('is open in another tab');
  }
});
