import { execFileSync } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { runCli } from '@shoal/cli';
import type { Plugin } from '@shoal/core';
import { nodeHost } from '@shoal/host-node';
import text from '@shoal/presets/text';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { makeHome, type FileTable } from '../apps/demo/e2e/shoal-process.js';

const pages = {
  'latin.html': Buffer.from('<meta charset=iso-8859-1>\r\n<p>café</p>\n', 'latin1'),
  'utf16.html': Buffer.from('\ufeff<h1>\r\n<p>café</p>\r\n', 'utf16le'),
  'utf8.html': Buffer.from('\ufeff<p>café</p>'),
};

describe.each([
  ['in workers on the Node side', true],
  ['without a Node side, as on a static page', false],
])('shoal search %s', (_, hasNodeSide) => {
  function siteWith(files: FileTable) {
    const { site, settings } = makeHome(files);
    const folder = vi.spyOn(process, 'cwd');
    onTestFinished(() => folder.mockRestore());
    const host = ([nodeHost({ settingsFolder: settings })] as unknown[]).flat(9) as Plugin[];
    const plugins = () => [host.filter(({ id }) => hasNodeSide || id !== 'shoal.node-sides'), text];
    async function search(...args: string[]) {
      const result = { status: 0, stdout: '', stderr: '' };
      const stream = (name: 'stdout' | 'stderr') => ({ write: (part: unknown) => (result[name] += String(part)) });
      const terminal = { stdin: Readable.from([]), stdout: stream('stdout'), stderr: stream('stderr') };
      folder.mockReturnValue(site);
      result.status = await runCli({ plugins, terminal, args: ['search', ...args] });
      return result;
    }
    const names = async (...args: string[]) => (await search(...args)).stdout.match(/^[^:\n]+/gm);
    return { site, search, names, read: (name: string) => readFileSync(join(site, name)) };
  }

  test('reads each file in its own encoding, and passes over binary and ignored ones', async () => {
    const others = { '.gitignore': 'out/', 'out/a.html': 'café', 'a.png': '\0\0\0\0café', 'b.txt': 'cafe' };
    const { search, names } = siteWith({ ...pages, ...others });
    expect(await search('--ignore-case', 'CAFÉ')).toEqual({
      status: 0,
      stdout: 'latin.html:2:4: <p>café</p>\nutf16.html:2:4: <p>café</p>\nutf8.html:1:4: <p>café</p>\n',
      stderr: '',
    });
    expect(await names('--no-ignore', '--binary', '--glob=*.{png,html}', '--glob=!utf*', 'café')).toEqual([
      'a.png',
      'latin.html',
      'out/a.html',
    ]);
  });

  test('heeds a .gitignore further up, unless what it names is asked for', async () => {
    const files = {
      '.gitignore': '*.log\nout',
      'a/1.log': 'cod',
      'a/2.txt': 'cod',
      'out/3.txt': 'cod',
      '4.log': 'cod',
    };
    const { search, site } = siteWith(files);
    symlinkSync('..', join(site, 'a/circle'));
    if (hasNodeSide && process.platform !== 'win32') execFileSync('mkfifo', [join(site, 'a/pipe')]);
    expect(await search('cod', 'a/', 'out', '4.log', 'a/2.txt', 'gone')).toEqual({
      status: 1,
      stdout: 'a/2.txt:1:1: cod\nout/3.txt:1:1: cod\n4.log:1:1: cod\n',
      stderr: 'Cannot search gone: there is no such file or folder\n',
    });
  });

  test('changes no other byte with --write, and no file if one cannot hold the replacement', async () => {
    const { search, read } = siteWith(pages);
    const refused = await search('--replace=кафе', '--write', 'café');
    expect(refused).toMatchObject({ status: 1, stderr: expect.stringMatching(/latin\.html.*cannot hold "к"/) });
    expect(Object.keys(pages).map(read)).toEqual(Object.values(pages));
    expect(await search('--regex', '--replace=\\1thé', '--write', '(>\\r?\\n<p>|^<p>)café')).toEqual({
      status: 0,
      stdout: '',
      stderr: 'Replaced 3 matches in 3 files.\n',
    });
    expect(Object.keys(pages).map(read)).toEqual([
      Buffer.from('<meta charset=iso-8859-1>\r\n<p>thé</p>\n', 'latin1'),
      Buffer.from('\ufeff<h1>\r\n<p>thé</p>\r\n', 'utf16le'),
      Buffer.from('\ufeff<p>thé</p>'),
    ]);
  });

  if (!hasNodeSide) return;

  test('prints a diff without --write, and the results of many files in order', async () => {
    const names = Array.from({ length: 300 }, (_, index) => `${1000 + index}.txt`);
    const { search, read } = siteWith(Object.fromEntries(names.map((name) => [name, 'cod\n'])));
    const diff = names.map((name) => `--- ${name}\n+++ ${name}\n@@ -1,1 +1,1 @@\n-cod\n+ling\n`).join('');
    expect(await search('--replace=ling', 'cod')).toEqual({ status: 0, stdout: diff, stderr: '' });
    expect(String(read('1000.txt'))).toBe('cod\n');
  });

  test('tells no match, a wrong call and a pattern that runs away apart', async () => {
    const { search } = siteWith({ 'a.txt': 'cod', 'b.txt': `${'a'.repeat(60)}!b` });
    expect(await search('ling')).toEqual({ status: 1, stdout: '', stderr: '' });
    for (const args of [[], [''], ['--regex', '('], ['--write', 'cod'], ['--regex', '--replace=\\q', 'cod']])
      expect(await search(...args)).toMatchObject({ status: 2, stdout: '' });
    expect(await search('--regex', '(a+)+b')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/the pattern took too long in .*b\.txt and was stopped/),
    });
  });
});
