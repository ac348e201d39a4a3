import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { makeHome, runShoal } from './shoal-process.js';

const definitions = {
  'c.xshd': readFileSync('bench/definitions/c.xshd', 'utf8'),
  'c.syntax': readFileSync('bench/definitions/c.syntax', 'utf8'),
  'c.grammar': `//! style keyword: int\n@top T { (int | Number | "<" | ";")* }\nint[@name=int] { "int" }\n@skip { space }\n@tokens { Number { @digit+ } space { @whitespace+ } }\n`,
};
const source = 'int <1;\nint\n';
const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le');
const crlf = (text: string) => text.replaceAll('\n', '\r\n');
const jsonLines = (output: string) =>
  output
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));

test.each([
  ['c.xshd', { color: '#800080' }],
  ['c.syntax', { color: 'colors/keyword' }],
  ['c.grammar', { style: 'keyword' }],
] as const)('%s, saved as UTF-16 with CRLF, gives spans with offsets into each text as it is', async (name, look) => {
  const texts = {
    plain: source,
    bom: `\ufeff${source}`,
    wide: utf16(source),
    dos: crlf(source),
    mac: source.replaceAll('\n', '\r'),
  };
  const home = makeHome({ ...texts, [name]: utf16(crlf(definitions[name])) });
  const { stdout, stderr, status } = await runShoal(home, [
    'highlight',
    '--definition',
    name,
    '--format=spans',
    ...Object.keys(texts),
  ]);
  expect([stderr, status]).toEqual(['', 0]);
  expect(jsonLines(stdout).map(({ text, spans }) => [text, spans[0], spans.at(-1).from])).toEqual(
    Object.keys(texts).map((text) => [text, { from: 0, to: 3, ...look }, text === 'dos' ? 9 : 8]),
  );
});

test('HTML is escaped and ANSI is harmless, for fixed colours and for styles alike', async () => {
  const files = { 'a.c': utf16('int <b>\x1b\r\n'), 'b.ts': '\ufefflet\r\n' };
  const home = makeHome(files, { 'languages/c.syntax': definitions['c.syntax'] });
  const [html, ansi] = await Promise.all(
    [['--format', 'html'], []].map((format) => runShoal(home, ['highlight', ...format, 'a.c', 'b.ts'])),
  );
  expect(html!.stdout).toBe(
    '<pre class="shoal"><code><span style="color:#0000ff">int</span> &lt;b&gt;\x1b\r\n</code></pre>\n' +
      '<pre class="shoal"><code><span style="color:#7a3cc2">let</span>\r\n</code></pre>\n',
  );
  expect(ansi!.stdout).toBe('\x1b[34mint\x1b[0m <b>␛\r\n\x1b[35mlet\x1b[0m\r\n');
});

test('a script is known by its #! line; a missing file fails the call, and the rest is still printed', async () => {
  const home = makeHome({ run: '#!/usr/bin/env python3\r\nimport os\r\n', unknown: 'x' });
  const { stdout, stderr, status } = await runShoal(home, ['highlight', '--format=spans', 'gone.c', 'run', 'unknown']);
  const [script, unknown] = jsonLines(stdout);
  expect(script.spans).toContainEqual(expect.objectContaining({ from: 24 }));
  expect([unknown.spans, status]).toEqual([[], 1]);
  expect(stderr).toMatch(/gone\.c[^]*unknown: no language fits/);
});

test('faults in all three formats are given with line and column', async () => {
  const faulty = {
    'a.xshd': '<SyntaxDefinition>\r\n</Other>',
    'a.syntax': '#\n{"meta" {}}',
    'a.grammar': '@top T {\n  gone }',
  };
  const home = makeHome(faulty);
  const [checked, highlighted] = await Promise.all([
    runShoal(home, ['check', ...Object.keys(faulty)]),
    runShoal(home, ['highlight', '--definition=a.syntax', 'a.xshd']),
  ]);
  expect((checked.stdout + checked.stderr).match(/a\.\w+:\d+:\d+/g)).toEqual([
    'a.xshd:2:8',
    'a.syntax:2:9',
    'a.grammar:2:3',
  ]);
  expect(highlighted).toMatchObject({ stdout: '', stderr: expect.stringContaining('a.syntax:2:9: expected ":"') });
  expect([checked.status, highlighted.status]).toEqual([1, 1]);
});
