import fc from 'fast-check';
import { expect, test } from 'vitest';
import { attributesOf, findCode, scanMarkup, type Dialect, type Tag } from '../markup.js';

function partsOf(text: string, dialect?: Dialect): { parts: [kind: string, source: string][]; settled: number } {
  const parts: [string, string][] = [];
  const range = (kind: string) => (from: number, to: number) => void parts.push([kind, text.slice(from, to)]);
  const visitor = {
    tag: ({ kind, from, to }: Tag) => range(kind)(from, to),
    unfinishedTag: ({ from, to }: Tag) => range('unfinished')(from, to),
    text: range('text'),
    rawText: range('raw'),
    code: range('code'),
    declaration: range('declaration'),
  };
  return { parts, settled: scanMarkup(text, visitor, dialect) };
}

/** Each `¦` in a sample is a border between two parts. */
test.each([
  ['<!doctype html>¦1 < 2 {a}¦<br/>¦<!-- <p> -->¦</P >', 'declaration text empty declaration end'],
  ['<?php echo "?>"; strlen($x); ?>¦text', 'code text'],
  ["<?php $a = <<<END\r\nit's ?>\r\nEND; // it's ?>¦<b>", 'code start'],
  ['<?xml title="it\'s"?>¦<% "a" %>', 'code code'],
  ['<script>¦a<b>¦</SCRIPT>¦<textarea>¦<!--¦</textarea>¦<title>¦<b>', 'start raw end start raw end start raw'],
  ['<a href="x" ¦<b>¦<input type="', 'unfinished start unfinished'],
  ['<td {{ $row->id }} class="{% if a == "b" and c > d %}e{% endif %}">¦x', 'start text'],
  ['<td{!! $a->b !!} id={$c->d}>', 'start'],
  ['{% if a <b and c > d %}¦{{ "</b>" }}¦{{! it\'s }}¦<p>', 'code code code start'],
  ['<td {{ $row->\n¦<td>¦{{ one ¦</td>¦{{ two ¦<a href="x">', 'unfinished start code end code start'],
  ['<input title="Type {{ here" disabled id="a">¦}}¦<a title="{{">', 'start text start'],
])('%j is read as %s', (sample, kinds) => {
  const expected = sample.split('¦').map((source, index) => [kinds.split(' ')[index], source]);
  expect(partsOf(sample.replaceAll('¦', '')).parts).toEqual(expected);
});

test('in XML a title holds elements', () => {
  expect(partsOf('<title><b></title>', 'xml').parts.map(([kind]) => kind)).toEqual(['start', 'start', 'end']);
});

test('attributes know their values and quotes, also in a tag that is being typed', () => {
  const text = `<img SRC = a/b.png alt='"<?= $a['b'] ?>"' ismap title="A fi`;
  const found: unknown[] = [];
  scanMarkup(text, {
    unfinishedTag(tag) {
      for (const { name, value } of attributesOf(text, tag))
        found.push([name, value && text.slice(value.from, value.to), value?.quote]);
    },
  });
  expect(found).toEqual([
    ['SRC', 'a/b.png', ''],
    ['alt', `"<?= $a['b'] ?>"`, "'"],
    ['ismap', undefined, undefined],
    ['title', 'A fi', '"'],
  ]);
});

test('the code in a value is found', () => {
  expect(findCode('a<?= "?>" ?>b{{ c }}')).toEqual([
    { from: 1, to: 12 },
    { from: 13, to: 20 },
  ]);
});

const pieces = `<p>|</p>|<a b="|<a| c=|"|'|<!--|-->|<?php |?>|<title>|</title>|{{|}}|{%|{|<|>|/|\n|x`.split('|');
const markup = fc.array(fc.constantFrom(...pieces), { maxLength: 25, size: 'max' }).map((parts) => parts.join(''));

test('the parts of any text cover it, and those before the settled offset do not depend on what follows', () => {
  const property = fc.property(markup, markup, (text, sequel) => {
    const { parts, settled } = partsOf(text);
    expect(parts.map(([, source]) => source || '(empty)').join('')).toBe(text);
    const head = text.slice(0, settled);
    expect(partsOf(head + sequel).parts).toEqual([...partsOf(head).parts, ...partsOf(sequel).parts]);
  });
  fc.assert(property, { seed: 13, numRuns: 3000 });
});
