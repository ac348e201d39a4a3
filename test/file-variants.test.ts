import { chmodSync, linkSync, lstatSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { makeHome, runShoal } from '../apps/demo/e2e/shoal-process.js';

const seed = (name: string): string => readFileSync(new URL(`../fuzz/seeds/${name}`, import.meta.url), 'utf8');
const latin1 = (text: string): Buffer => Buffer.from(text, 'latin1');
const untidy = (text: string): string => `\n\n${text}`.replaceAll('\n', '\r\n');

describe.each<[string, (text: string) => Buffer]>([
  ['UTF-8 with a byte order mark', (text) => Buffer.from(`\ufeff${untidy(text)}`)],
  ['UTF-16', (text) => Buffer.from(`\ufeff${untidy(text)}`, 'utf16le')],
  ['Latin-1', (text) => latin1(untidy(text))],
])('in %s, with CRLF and blank lines in front', (encoding, save) => {
  test.each(['fish.bflang2', 'fish1.xshd', 'fish2.xshd', 'fish.syntax', 'fish.grammar'])('%s', async (name) => {
    const home = makeHome({ [name]: save(seed(name)), page: 'a Förde b' });
    const result = await runShoal(home, ['highlight', '--definition', name, '--format=html', 'page']);
    expect(result).toEqual({ status: 0, stderr: '', stdout: expect.stringMatching(/<span[^>]*>Förde<\/span>/) });
  });

  test.each([
    ['snippets', seed('snippets.xml')],
    ['custom_menu', 'cmenu_insert: /Fish/Wrap:<p title="%0">Förde\\n:</p>:1:Title:\n'],
  ])('%s', async (name, text) => {
    const home = makeHome({ [name]: save(text), page: '' });
    const result = await runShoal(home, ['snippet', '--from', name, '--path=Fish', '--path=Wrap', '--arg=a', 'page']);
    expect(result).toEqual({ status: 0, stderr: '', stdout: '<p title="a">Förde\n</p>' });
  });

  test('an rcfile, merged into the preferences', async () => {
    const preferences = save('{ "version": 1,\n"values": { "unknown.bay": "Förde" } }');
    const home = makeHome({ 'old/rcfile-2.0': save(seed('rcfile')) }, { 'preferences.json': preferences });
    expect(await runShoal(home, ['import-bluefish', 'old'])).toMatchObject({ status: 0, stderr: '' });
    const { values } = JSON.parse(readFileSync(join(home.settings, 'preferences.json'), 'utf8'));
    expect(values['unknown.bay']).toBe('Förde');
    expect(Object.values(values).flat()).toContainEqual({ name: 'Förde', command: 'viewer %s&' });
  });

  test('a dictionary and the personal word list', async () => {
    const settings = {
      'dictionaries/xx.aff': save(`SET ${encoding === 'Latin-1' ? 'ISO8859-1' : 'UTF-8'}\nSFX N Y 1\nSFX N 0 n .\n`),
      'dictionaries/xx.dic': save('1\nFörde/N\n'),
      'personal-dictionary.txt': save('Köder\n'),
    };
    const home = makeHome({ 'page.txt': 'Förden Köder Dörsch' }, settings);
    const result = await runShoal(home, ['spell', '--language=xx', 'page.txt']);
    expect(result).toEqual({ status: 1, stderr: '', stdout: 'page.txt:1:14: Dörsch\n' });
  });
});

describe.each([
  ['snippet', ['--from=snippets', '--path=Swap']],
  ['filter', ['--command=|sed s/cod/€/|']],
])('shoal %s --write', (command, options) => {
  const snippets = `<snippets><leaf type="snr" title="Swap" region="b">
    <searchpat>cod</searchpat><replacepat>€</replacepat></leaf></snippets>`;
  const write = [command, ...options, '--write', 'page'];

  test.each<[string, (word: string) => Buffer]>([
    ['UTF-16', (word) => Buffer.from(`\ufeffö\r\na ${word}\nb\rc`, 'utf16le').swap16()],
    ['broken UTF-8', (word) => Buffer.concat([Buffer.from(`\ufeffö\r\na ${word}\n`), latin1('\xff\rc')])],
  ])('keeps the other bytes of %s, the links and the permissions', async (_, bytesWith) => {
    const home = makeHome({ snippets, real: bytesWith('cod') });
    const [page, real, twin] = [join(home.site, 'page'), join(home.site, 'real'), join(home.site, 'twin')];
    symlinkSync('real', page);
    linkSync(real, twin);
    chmodSync(real, 0o750);
    expect(await runShoal(home, write)).toMatchObject({ status: 0 });
    expect(readFileSync(twin)).toEqual(bytesWith('€'));
    expect([lstatSync(page).isSymbolicLink(), statSync(real).mode & 0o777]).toEqual([true, 0o750]);
  });

  test.each([
    ['Latin-1 cannot hold "€" at line 2, column 3', latin1('<meta charset="iso-8859-1">\nö cod')],
    ['does not look like text', latin1('\x89PNG\0\0\0\rcod')],
  ])('stops with "%s"', async (message, page) => {
    const home = makeHome({ snippets, page });
    expect(await runShoal(home, write)).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
    expect(readFileSync(join(home.site, 'page'))).toEqual(page);
  });
});

test('files past the limits are refused within 256 MB of heap', async () => {
  const laughs = Array.from({ length: 10 }, (_, level) => `<!ENTITY e${level + 1} "${`&e${level};`.repeat(10)}">`);
  const roots = { bflang2: 'bflang', xshd: 'SyntaxDefinition', snippets: 'snippets', xml: 'ref' };
  const cases: [name: string, content: string | Buffer, cause: string][] = [
    ...Object.entries(roots).flatMap(([ending, root]): typeof cases => [
      [
        `funcref_wide.${ending}`,
        `<!DOCTYPE ${root} [<!ENTITY e0 "<a/>">${laughs.join('')}]><${root}>&e10;</${root}>`,
        'entities expand to more than',
      ],
      [`funcref_deep.${ending}`, `<${root}>`.repeat(50_000), 'nested more than'],
    ]),
    ['long.xshd', Buffer.alloc(20e6, '\r\n'), 'at most 2000000 characters'],

    ['deep.syntax', '{"a":['.repeat(50_000), 'nested'],
    ['funcref_zip.XML.GZ', Buffer.concat(Array(1000).fill(gzipSync(Buffer.alloc(1e6, ' ')))), '32 MB at most'],
  ];
  vi.stubEnv('NODE_OPTIONS', '--max-old-space-size=256');
  onTestFinished(() => void vi.unstubAllEnvs());
  const home = makeHome({ ...Object.fromEntries(cases), 'longer.bflang2': Buffer.alloc(33e6, '\r\n') });
  const { status, stdout, stderr } = await runShoal(home, ['check', ...cases.map(([name]) => name), 'longer.bflang2']);
  expect(status).toBe(1);
  expect(stderr).toMatch(/^\S*longer.bflang2:1:1: the file is larger than 32 MB\n$/);
  expect(stdout.trimEnd().split('\n')).toEqual(
    cases.map(([name, , cause]) => expect.stringMatching(`^${name}:\\d+:\\d+: .*${cause}`)),
  );
});
