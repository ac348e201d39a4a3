import { initialValues } from '@shoal/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseRules, writeRules } from './dialogs/css-rules.js';
import { anchor } from './dialogs/general.js';
import { editingForm } from './dialogs/element-form.js';
import { decodeEntities, encodeEntities, escapeValue, imageDialog, type ElementDialog } from '../index.js';

const style = { lowerCase: true, xhtml: false, deprecated: false };

function edit(source: string, dialog: ElementDialog | undefined, changes: object): string {
  const form = editingForm(source, dialog, style);
  return form.write({ ...initialValues(form.fields), ...changes }).before;
}

test.each([
  ['a & "b" <c>', 'a &amp; &quot;b&quot; &lt;c&gt;'],
  ["it's &amp; &#39; &#xE9; ?a=1&copy=2", "it's &amp; &#39; &#xE9; ?a=1&amp;copy=2"],
  ['"<?php echo "?>" . $a["b"] && 1 ?>"', '&quot;<?php echo "?>" . $a["b"] && 1 ?>&quot;'],
  ['<?php "unfinished', '&lt;?php &quot;unfinished'],
])('the value %s is written as %s', (value, written) => {
  expect(escapeValue(value)).toBe(written);
});

test.each([
  [`<A  CLASS=x\n HREF='a' data-Y="1">`, { href: "it's" }, `<A  CLASS=x\n HREF='it&#39;s' data-Y="1">`],
  ['<A CLASS=x HREF = a>', { class: 'x y', href: 'b.html', id: 'Top' }, '<A CLASS="x y" HREF = b.html ID="Top">'],
  ['<a id="a" class="b" name="">', { id: '' }, '<a class="b" name="">'],
  [
    '<a ping=x href="a" <?php echo ">" ?> Foo>',
    { $custom: 'ping="y" <?php echo ">" ?> bar=1' },
    '<a ping="y" href="a" <?php echo ">" ?> bar=1>',
  ],
  ['<a href="a"id="b"/>', { href: '' }, '<a id="b"/>'],
  ['<a href="a"/>', { $custom: 'x=1' }, '<a href="a" x=1 />'],
  ['<a href="a" href="b">', { href: 'c' }, '<a href="c" href="b">'],
])('editing %j changes only what was edited', (source, changes, expected) => {
  expect(edit(source, anchor, changes)).toBe(expected);
});

test('an emptied alt stays, and an end of the tag is kept', () => {
  expect(edit('<img alt="x" src=a.png />', imageDialog, { alt: '', width: '50%' })).toBe(
    '<img alt="" src=a.png width="50%" />',
  );
});

test('a tag with no dialog of its own gets a field for each of its attributes', () => {
  const source = `<svg viewBox='0 0 1 1' hidden @click="go" constructor="x">`;
  expect(editingForm(source, undefined, style).fields).toMatchObject({
    viewbox: { label: 'viewBox', default: '0 0 1 1' },
    hidden: { kind: 'boolean', default: true },
    $custom: { default: '@click="go" constructor="x"' },
  });
  expect(edit(source, undefined, { viewbox: '1', hidden: false, id: 'a' })).toBe(
    `<svg viewBox='1' @click="go" constructor="x" id="a">`,
  );
});

test('an untouched tag is written as it was, and any new value reads back', () => {
  const attribute = fc.constantFrom(
    ' HREF=a',
    "\nhref = 'b'",
    ' id="<?= "x" ?>"',
    ' x',
    '\tclass=""',
    ' <?php y ?>',
    ' :z="1"',
  );
  fc.assert(
    fc.property(
      fc.array(attribute),
      fc.constantFrom('>', ' />', '\n>'),
      fc.stringMatching(/^[ a"'<>=/]{1,8}$/),
      (attributes, end, href) => {
        const source = `<a${attributes.join('')}${end}`;
        expect(edit(source, anchor, {})).toBe(source);
        const reread = initialValues(editingForm(edit(source, anchor, { href }), anchor, style).fields);
        expect(decodeEntities(reread.href as string, { xml: true })).toBe(href);
      },
    ),
    { seed: 6 },
  );
});

test.each([
  [{ markup: true }, `"&amp;'<>\xa0`, `&quot;&amp;amp;'&lt;&gt;\xa0`],
  [{ xml: true }, `'\xa0é`, '&apos;&nbsp;é'],
  [{ xml: true, numericApostrophe: true }, `'`, '&#39;'],
  [{ iso: true }, '¡ÿ€œ', '&iexcl;&yuml;€œ'],
  [{ special: true }, 'œ€—\u200d…ƒ', '&oelig;&euro;&mdash;&zwj;…ƒ'],
  [{ symbol: true }, '…→Υϑƒ•€', '&hellip;&rarr;&Upsilon;&thetasym;&fnof;&bull;€'],
  [{ iso: true, numerical: true }, 'é€😀<', '&eacute;&#8364;&#128512;<'],
])('with %j, %s and %s convert into each other', (sets, text, encoded) => {
  expect(encodeEntities(text, sets)).toBe(encoded);
  expect(decodeEntities(encoded, sets)).toBe(text);
});

test('decoding leaves alone what names no character', () => {
  const text = '&AMP; &constructor; &#0; &#xD800; &#1114112; &amp';
  expect(decodeEntities(`${text} &#x41;&#065;`, { xml: true, numerical: true })).toBe(`${text} AA`);
});

test('any text survives the way to ASCII and back', () => {
  const all = { xml: true, iso: true, special: true, symbol: true, numerical: true };
  fc.assert(
    fc.property(fc.string({ unit: 'grapheme' }), (text) => {
      expect(encodeEntities(text, all)).not.toMatch(/[^\p{ASCII}]/u);
      expect(decodeEntities(encodeEntities(text, all), all)).toBe(text);
    }),
    { seed: 6 },
  );
});

test('style rows are written as rules that read back as the same rows', () => {
  const row = fc.record({
    selector: fc.constantFrom('p', 'a:hover, b > i', '[title="{"]'),
    property: fc.constantFrom('color', '--x'),
    value: fc.constantFrom('red', '";}"', 'url(data:a;b)', '&quot;A&quot;', '<?php echo 1; ?>'),
  });
  fc.assert(
    fc.property(fc.array(row), (rows) => {
      expect(parseRules(writeRules(rows))).toEqual(rows);
    }),
    { seed: 6 },
  );
});

test.each(['a { /* note */ b: c }', '@media print { a { b: c } }', 'just words', 'a { b: c'])(
  'the style builder refuses %s',
  (css) => {
    expect(() => parseRules(css)).toThrow('takes plain CSS rules only');
  },
);

test('a value with a million blanks is read without a hang, and its line breaks become spaces', () => {
  const blanks = ' '.repeat(1_000_000);
  expect(parseRules(`a: b${blanks}c \n d`)).toEqual([{ selector: '', property: 'a', value: `b${blanks}c d` }]);
});
