import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { Dialect } from '../dialects.js';
import { check, complete, explain, format, spellColour, swatches } from './functions.js';

const whole = (insert: string) => ({ base: undefined, version: '1', from: 0, to: 0, insert });

const modernCss = `@layer base, theme;
@import url(a.css) layer(base) supports(display: grid);
@property --angle { syntax: "<angle>"; inherits: false; initial-value: 0deg }
@layer base { .card { color: oklch(from red l c h / 50%); &:hover, & > a { color: light-dark(#000, #fff) } .dark & { top: 0 }
  a:hover { top: 0 } > b { top: 0 } + p { top: 0 } @media (400px <= width < 60em) { inset-inline: 0 } } }
li:has(> img, + p):nth-child(2n of .a):is(a, b)::before { color: color-mix(in srgb, red 40%, blue); -webkit-line-clamp: 2 }
@container side (min-width: 30em) and style(--big: true) { a { width: 50cqi } }
@scope (.card) to (.content) { :scope img { anchor-name: --a; top: anchor(--a bottom); text-wrap: balance } }
@starting-style { dialog[open] { opacity: 0 } }
@supports selector(:has(a)) and (not (display: grid)) { a {} }
@view-transition { navigation: auto }
::view-transition-group(*) { field-sizing: content; --empty: ; grid-template-columns: [a] repeat(auto-fit, minmax(0, 1fr)) [b] }
@counter-style dots { system: cyclic; symbols: "•" }
@position-try --top { position-area: top }
@font-palette-values --p { font-family: A; base-palette: 1 }
a { color: rgb(0 0 0 / 50%); color: rgb(from red r g b); color: hsl(var(--h) 50% 50%); color: rgba(var(--c), 0.5) }
@page :first { margin: 1in; @top-left { content: "a" } }`;

describe('faults', () => {
  const faultsOf = async (dialect: Dialect, text: string) =>
    (await check(text, dialect)).map(({ line, column, code, message }) => `${line}:${column} ${code ?? message}`);

  test.each<[Dialect, string]>([
    ['css', modernCss],
    ['scss', '@use "a"; $b: 1px; a { &-c { top: $b } } // d'],
    ['less', '@b: 1px; .a() { top: @b } c { .a(); }'],
    ['json', '{ "$schema": "missing.json", "a": [1] }'],
    ['jsonc', '{ /* a */ "b": 1, }'],
    [
      'html',
      '<!doctype html><title>a<b></title><ul><li>a<li><p>b</ul><table><tr><td>c</tbody></table><br/><svg><path/></svg></body>',
    ],
    ['html', '<!-- </b> --><script>"</i>"</script><template><a id=a></a></template><a id=a></a>'],
    ['html', '<p style="font-family: &quot;A B&quot;; top: 0">a</p><p style=""><style type="text/x-other">}</style>'],
    ['html', '{% if a %}<div id=a>{% else %}<div id=a class="{{ b }}">{% endif %}<p style="{{ c }}"></div>'],
    ['php', '<?php if ($a) { ?><b id="a"><?php } else { ?><b id="a"><?php } echo "</i>"; ?></b></div></main>'],
    ['php', '<div><?php open_span() ?></span></div><a <?php if ($a) { ?>id=a<?php } else { ?>id=b<?php } ?>>'],
    [
      'php',
      '<h<?= $n ?> id="<?= $a ?>" style="top: <?= 1 ?>px;<?= $b ?>"></h<?= $n ?>><style><?php rules() ?> a { <?= $p ?>: 0 }</style>',
    ],
    ['php', '<?php\nfunction a() { return $b < $c && "<div>"; }'],
  ])('valid %s is clean: %#', async (dialect, text) => {
    expect(await faultsOf(dialect, text)).toEqual([]);
  });

  test.each<[Dialect, string, string[]]>([
    ['html', '<div>\n<span>a</div></b>', ['2:1 missing-end-tag', '2:14 stray-end-tag']],
    ['html', '<main><p><div></div></p></br>', ['1:1 missing-end-tag', '1:21 stray-end-tag', '1:25 stray-end-tag']],
    ['html', '<a id=x href=a HREF=b></a>😀<b id="x"></b>', ['1:16 repeated-attribute', '1:36 repeated-id']],
    ['html', '<p <b>a</b>', ['1:1 unfinished-tag']],
    [
      'html',
      '<style>\na { colr: red }</style><p style="top 0">',
      ['2:5 unknownProperties', '2:38 css-colonexpected', '2:39 css-semicolonexpected'],
    ],
    [
      'php',
      '<?php a() ?><div><b></div><div></i></div><p id=a><p id=a>',
      ['1:18 missing-end-tag', '1:32 stray-end-tag', '1:56 repeated-id'],
    ],
    ['php', '<style>a { top: <?= 1 ?>; colr: red }</style>', ['1:27 unknownProperties']],
    ['css', 'a { color: red', ['1:15 css-semicolonexpected']],
    ['json', '{ "a": 1,\n}', ['1:9 Trailing comma']],
  ])('in %s, %j has its faults', async (dialect, text, faults) => {
    expect(await faultsOf(dialect, text)).toEqual(faults);
  });

  test('a flood is cut short, and says so', async () => {
    const faults = await check('</b>'.repeat(1500), 'html');
    expect([faults.length, faults.at(-1)!.message]).toEqual([1001, '500 more faults from here on are not listed']);
  });
});

test.each<[Dialect, string, string]>([
  ['html', '<p><n|av>', 'navigation'],
  ['html', '<nav></n|av>', 'navigation'],
  ['php', '<?php a() ?><a hr|ef="">', 'URL'],
  ['html', '<p style="disp|lay: none">', 'type of box'],
  ['css', 'a { disp|lay: none }', 'type of box'],
])('in %s, %j is explained', (dialect, text, words) => {
  expect(JSON.stringify(explain(whole(text.replace('|', '')), dialect, text.indexOf('|')))).toContain(words);
});

test('colours are found in style sheets and attributes, and not in text or code', () => {
  const text = '<style>a { color: #f00 }</style><p style="color: blue">red <?php "#0f0" ?>';
  const found = swatches(whole(text), 'php', 0, text.length);
  expect(found.map(({ from, to }) => text.slice(from, to))).toEqual(['#f00', 'blue']);
});

test('a picked colour is written in the notation of the old one', () => {
  const spellings = ['red', '#ABC', 'rgba(0,0,0,1)', 'HSL(0 0% 0%)'].map((old) =>
    spellColour({ red: 0, green: 0, blue: 1, alpha: 1 }, old),
  );
  expect(spellings).toEqual(['#0000ff', '#0000FF', 'rgb(0, 0, 255)', 'hsl(240, 100%, 50%)']);
});

describe('formatting', () => {
  async function formatted(dialect: Dialect, text: string, range?: { from: number; to: number }) {
    const changes = await format(text, dialect, { indent: '  ', tabSize: 4, range });
    if (!Array.isArray(changes)) return changes.message;
    return changes.reduceRight(
      (result, { from, to, insert }) => result.slice(0, from) + insert + result.slice(to),
      text,
    );
  }

  test.each<[Dialect, string, string]>([
    ['css', 'a{top:0;&:hover{content:"a  b"}}', 'a {\n  top: 0;\n\n  &:hover {\n    content: "a  b"\n  }\n}\n'],
    ['jsonc', '{"a":[1],// b\n"c":2}', '{\n  "a": [\n    1\n  ], // b\n  "c": 2\n}\n'],
    ['json', '{"a" 1}', 'Colon expected'],
    [
      'html',
      '<div><p>a\u00a0\u00a0<b>b</b></p><pre>\n a\n  <b>b </b> </pre></div>',
      '<div>\n  <p>a\u00a0\u00a0<b>b</b></p>\n  <pre>\n a\n  <b>b </b> </pre>\n</div>\n',
    ],
    [
      'html',
      '<div><script>\na(`\n b`)\n</script><style>a{top:0}</style></div>',
      '<div>\n  <script>\na(`\n b`)\n  </script>\n  <style>\n    a {\n      top: 0\n    }\n  </style>\n</div>\n',
    ],
    [
      'php',
      '<?php\n  a( "?>" ) ;\n?>\n<ul><li   id="<?=  $a ?>">b</li></ul>\n<?php b() ?>',
      '<?php\n  a( "?>" ) ;\n?>\n<ul>\n  <li id="<?=  $a ?>">b</li>\n</ul>\n<?php b() ?>',
    ],
  ])('%s %j is laid out', async (dialect, text, result) => {
    expect(await formatted(dialect, text)).toBe(result);
  });

  test('today’s CSS is as clean afterwards', async () => {
    expect(await check(await formatted('css', modernCss), 'css')).toEqual([]);
  });

  test('a selection changes only its lines', async () => {
    expect(await formatted('css', 'a{\ntop:0;\nleft:0;\n}', { from: 4, to: 10 })).toBe('a{\n  top: 0;\nleft:0;\n}');
  });

  const kept = [
    '<?php  if ($a) {\n\t"<p>  ?>" ; ?>',
    '<pre> a\n\n <i> b</i>\n</pre>',
    '<textarea>\n a  </textarea>',
    '<pre></pre>',
    '<pre> </pre>',
  ];
  const others =
    '<div>|</div>|<p>|<b>|</b>|<br>|a|  |\n|<ul><li>|<style>a{top:0}</style>|<script>b</script>|<!-- c -->'.split('|');

  test('PHP and preformatted text stay byte for byte', async () => {
    const property = fc.asyncProperty(
      fc.array(fc.constantFrom(...kept, ...others), { maxLength: 15 }),
      async (parts) => {
        const [text, result] = [parts.join(''), await formatted('php', parts.join(''))];
        expect(result.replace(/\s/g, '')).toBe(text.replace(/\s/g, ''));
        for (const part of kept) expect(result.split(part).length).toBe(text.split(part).length);
      },
    );
    await fc.assert(property, { seed: 17, numRuns: 300 });
  });
});

test('any broken page gets answers that lie in its text', async () => {
  const pieces = `<|>|</|<a |<style>|</style>|style="|class="|href="|"|'|=|<?|?>|{{|{|}|:|;|url(|&|a| |\n|<!--`.split(
    '|',
  );
  const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 12 }).map((parts) => parts.join(''));
  const dialects = fc.constantFrom<Dialect>('html', 'php', 'css', 'scss', 'less', 'json');
  const property = fc.asyncProperty(texts, dialects, fc.nat(), async (text, dialect, place) => {
    const at = place % (text.length + 1);
    const { from = at, to = at } = (await complete(whole(text), dialect, at)) ?? {};
    expect([0, from, at, to, text.length]).toEqual([0, from, at, to, text.length].sort((a, b) => a - b));
    explain(whole(text), dialect, at);
    await check(text, dialect);
    await format(text, dialect, { indent: '\t', tabSize: 4 });
  });
  await fc.assert(property, { seed: 17, numRuns: 500 });
});
