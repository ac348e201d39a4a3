import type { Language } from '@codemirror/language';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Palette } from '../scanning/palette.js';
import { scannerLanguage } from '../scanning/scanner-language.js';
import { fixedTags } from '../styles/fixed-looks.js';
import { styleTag } from '../styles/styles.js';
import { ansiPieces } from './ansi.js';
import { highlightCss, highlightToHtml, htmlPieces } from './html.js';
import { spanPieces, spansOf } from './spans.js';

/** Digits are values, quotes may be of any length, and `!` is navy whatever the theme. */
function toyLanguage(): Language {
  const palette = new Palette();
  const looks = [[styleTag('value')], [styleTag('string')], fixedTags({ color: { name: 'navy', hex: '#000080' } })];
  return scannerLanguage('Toy', {
    palette,
    startState: null,
    sameState: () => true,
    scan(text, until, isLast, state, runs) {
      let to = 0;
      for (const { 0: token, 1: digit, 2: quote, 3: mark, index } of text.matchAll(/(\d)|("[^"]*"?)|(!)|[^]/g)) {
        if (index >= until || (!isLast && index + token.length === text.length)) break;
        to = index + token.length;
        runs.paint(index, to, palette.of(looks[[digit, quote, mark].indexOf(token)] ?? []));
      }
      return { to, lookedTo: to + 1, state };
    },
  });
}

const language = toyLanguage();
const inner = (html: string): string => /<code>([^]*)<\/code>/.exec(html)![1]!;

test('HTML has inline styles, and the text stays text', () => {
  expect(highlightToHtml('12 <b>&\r\n"<"', language)).toBe(
    '<pre class="shoal"><code><span style="color:#a84a00">12</span> &lt;b&gt;&amp;\r\n' +
      '<span style="color:#16753c">"&lt;"</span></code></pre>',
  );
});

test('with classes, named styles come from the style sheet and fixed colours stay inline', () => {
  expect(inner(highlightToHtml('1!', language, { classes: true }))).toBe(
    '<span class="shoal-value">1</span><span style="color:#000080">!</span>',
  );
  expect(highlightCss('dark')).toContain('.shoal-value{color:#f5ad6e}');
});

test('a theme colours the page and the styles, lightens fixed colours if it is dark, and cannot write markup', () => {
  const styles = { value: { color: '#f00', bold: true }, string: { color: '"><script>' } };
  const theme = { type: 'dark', colors: { background: '#000' }, styles } as const;
  expect(highlightToHtml('1""!', language, { theme })).toMatch(
    /^<pre class="shoal" style="color:#dbe1ea;background-color:#000"><code><span style="color:#f00;font-weight:600">1<\/span>""<span style="color:#\w{4}ff">!/,
  );
  expect([...ansiPieces('1', language, theme)].join('')).toBe('\x1b[38;2;255;0;0;1m1\x1b[0m');
});

test('spans that are written while scanning are those of the tree', () => {
  const part = fc.constantFrom('1', '"', '!', ' ', '\n', '2'.repeat(33_000), 'x'.repeat(20_000));
  const agrees = fc.property(fc.array(part, { maxLength: 12 }), (parts) => {
    const text = parts.join('');
    const printed = JSON.parse(Buffer.concat([...spanPieces('a', text, language)]).toString());
    expect(printed).toEqual({ text: 'a', spans: spansOf(language.parser.parse(text)) });
  });
  fc.assert(agrees, { seed: 1, numRuns: 20 });
});

test('a long text comes in pieces of a bounded size', () => {
  const lengths = Array.from(htmlPieces('1 '.repeat(50_000), language, {}), (piece) => piece.length);
  expect(lengths.length).toBeGreaterThan(20);
  expect(Math.max(...lengths)).toBeLessThan(70_000);
});

test('a name in place of a language or a theme is refused with what to give instead', () => {
  expect(() => highlightToHtml('1', 'css' as never)).toThrow('takes a CodeMirror language');
  expect(() => highlightToHtml('1', toyLanguage as never)).toThrow('takes a CodeMirror language');
  expect(() => highlightToHtml('1', toyLanguage(), { theme: 'nord' as never })).toThrow(/"light", "dark" .*not "nord"/);
});
