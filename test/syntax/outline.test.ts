// The symbols of real languages, and "Go to symbol".
import { definePlugin } from '@shoal/core';
import { symbolSources, type DocumentSymbol } from '@shoal/highlight/extend';
import { expect, test } from 'vitest';
import { languageSymbols } from '../../packages/highlight/src/engine/symbols/language-symbols.js';
import { installedFiles, isInstalled, start, withCursor } from './editor.js';

const shapeOf = (symbols: readonly DocumentSymbol[] = []): string =>
  symbols.map(({ name, children }) => (children?.length ? `${name} [${shapeOf(children)}]` : name)).join(', ');

const page = [
  'a.php',
  '<h1>Tides &amp; <b>times</b></h1><ul id="list"><li id="one">1<li id="two">2</ul><!-- <h2>no</h2> --><h2>High</h2>' +
    '<?php class Tide { function height() { return "<h2>"; } } ?><h2>Low</h2><script>function draw() {}</script>',
  'Tides & times [#list [#one, #two], High [Tide [height]], Low [draw]]',
] as const;
const sheet = [
  'a.css',
  '/* a */ nav a,\nb { color: red }\n@media print { p { top: 0 } }',
  'nav a, b, @media print [p]',
] as const;

async function check(options: Parameters<typeof start>[0], cases: readonly (readonly [string, string, string])[]) {
  const { open } = await start(options);
  for (const [name, text, expected] of cases)
    expect
      .soft(shapeOf(await languageSymbols((await open(name, text)).state, new AbortController().signal)), name)
      .toBe(expected);
}

test('grammars give headings, ids, rules, functions and classes', () =>
  check({}, [
    page,
    sheet,
    ['a.md', '# One\n## Two #\n```\n# no\n```\nThree\n=====\n', 'One [Two], Three'],
    ['a.ts', 'class A { b() {} c = () => 1 }\nconst d = (e) => f(() => 1);\ninterface G {}', 'A [b, c], d, G'],
    ['a.py', 'class A:\n  def b(self): pass\ndef c(): pass', 'A [b], c'],
    ['a.cpp', 'struct a { int x; };\nstruct a *b(struct a c) { return 0; }', 'a, b'],
    ['a.json', '{"a": {"b": 1}, "c": 2}', 'a [b], c'],
  ]));

test.runIf(isInstalled)('the definitions of Bluefish give them too', () =>
  check({ files: installedFiles(), preferences: { 'languages.preferBluefish': true } }, [
    page,
    sheet,
    ['a.js', 'var x; function a() { function b() {} }\nfunction c() {}', 'a [b], c'],
  ]),
);

test('Go to symbol asks the sources by rank, and passes over one that has nothing to say', async () => {
  const server = definePlugin({
    id: 'server',
    version: '1.0.0',
    activate({ contribute }) {
      contribute(symbolSources, {
        symbolsOf: ({ name }) =>
          name === 'served.js' ? [{ name: 'own', kind: 'variable', from: 2, to: 3 }] : undefined,
      });
    },
  });
  const { open, run, answer } = await start({}, server);
  for (const [name, title, expected] of [
    ['a.js', 'b', 'f(); function ‸b() {}'],
    ['served.js', 'own', 'f(‸); function b() {}'],
  ] as const) {
    const document = await open(name, 'f(); function b() {}');
    answer(title);
    await run('outline.goToSymbol');
    expect(withCursor(document)).toBe(expected);
  }
});
