import { TreeFragment } from '@lezer/common';
import { describe, expect, test } from 'vitest';
import { around, marked } from '../../../test/definitions.js';
import { bflangLanguage } from '../language.js';
import { maxWalkLength } from './scanner.js';

const literal = (pattern: string, more = ''): string => `<element pattern="${pattern}" highlight="type" ${more}/>`;
const regex = (pattern: string, more = ''): string =>
  `<element pattern="${pattern}" is_regex="1" highlight="value" ${more}/>`;
const entering = (pattern: string, items: string, more = ''): string =>
  `<element pattern="${pattern}"><context symbols=" ;" ${more}>${items}<element pattern=";" ends_context="1"/></context></element>`;

/** The text is the expected one without its marks. */
function expectMarks(items: string, expected: string, options?: Parameters<typeof around>[1]): void {
  expect(marked(around(items, options), expected.replace(/«[^:]*:|»/g, ''))).toBe(expected);
}

describe('patterns', () => {
  test.each([
    ['a literal is a whole word', literal('if'), '«type:if» iff xif «type:if»;'],
    ['one that ends in a symbol needs no boundary', literal('a;'), '«type:a;»b'],
    ['case_insens folds ASCII', literal('ab', 'case_insens="1"'), '«type:aB» «type:AB»'],
    ['there is no going back to a shorter match', literal('a') + literal('a;b;c'), '«type:a» a;b;x'],
    ['a literal takes a word over from an earlier literal', regex('ab') + literal('ab'), '«type:ab»'],
    [
      'a regex leaves it to an earlier one, and loses the beginnings of that word',
      literal('ab') + regex('[a-z]+'),
      '«type:ab» «value:abc» «value:b» a',
    ],
    ['a literal may follow a loop', regex('[a-z]+') + literal('ab'), '«type:ab» «value:x»'],
    ['groups and optional steps', regex('(ab|c)d?e*'), '«value:ab» «value:cd» «value:abee» cdd'],
    ['a backslash in a class is itself', regex('[\\d]+'), '«value:\\d» 1'],
    ['a final dot or negated class needs no boundary', regex('a.') + regex('b[^x]'), '«value:aq»q «value:bq»q'],
    ['a bar outside a group is itself', regex('a|b'), '«value:a|b» a'],
    ['a negated class is folded after the negation', regex('x[^a ]', 'case_insens="1"'), '«value:xa» «value:xb»'],
    [
      'a dot takes a line end, and a whole surrogate pair',
      regex('a.b'),
      '«value:a\nb» «value:a😀b» «value:aéb» a😀😀b',
    ],
  ])('%s', (_, items, expected) => expectMarks(items, expected));
});

describe('contexts and blocks', () => {
  const block = `${literal('[', 'id="o" starts_block="1" blockhighlight="string"')}${literal(']', 'ends_block="1" blockstartelement="o"')}`;
  const onlyIn = (mode: number, relation: number): string =>
    literal('k', `id="k" condition_mode="${mode}" condition_relation="${relation}" condition_contextref="c"`) +
    entering('a', `<element idref="k"/>${entering('b', '<element idref="k"/>')}`, 'id="c"');

  test.each([
    [
      'styles lie on top of each other',
      entering('a', literal('k'), 'highlight="string"'),
      'a«string: »«string+type:k»«string: »; k',
    ],
    ['a context that never closes keeps its style', entering('a', '', 'highlight="comment"'), 'a«comment: b c»'],
    ['a block styles its inside, and a stray end closes nothing', block, '«type:]» «type:[»«string: a »«type:]» b'],
    ['a condition on the innermost context', onlyIn(1, 0), 'k a «type:k» b k'],
    ['a condition on the context around it', onlyIn(1, 1), 'k a k b «type:k»'],
    ['a negated condition on the whole stack', onlyIn(2, -1), '«type:k» a k b k'],
    [
      'a condition on blocks',
      block.replace('blockhighlight="string"', '') + regex('k', 'condition_mode="3" condition_blockstartidref="o"'),
      'k «type:[» «value:k» «type:]» k',
    ],
    [
      'of two contexts with one id, the first counts',
      `${entering('a', literal('k'), 'id="c"')}${entering('b', regex('k'), 'id="c"')}<element pattern="z"><context idref="c"/></element>`,
      'z «type:k»',
    ],
    [
      'an inner context goes before ends_context',
      entering('a', literal('k') + entering('b', '').replace('"b"', '"b" ends_context="1"')),
      'a b k ; «type:k»',
    ],
  ])('%s', (_, items, expected) => expectMarks(items, expected));
});

describe('tags', () => {
  const options = { symbols: ' &lt;&gt;', header: '<highlight name="attribute-string" style="string"/>' };
  const tag = (more: string, children = ''): string =>
    `<tag id="t" name="a" highlight="tag" attribhighlight="attribute" attributes="k" ${more}>${children}</tag>`;

  test.each([
    ['attributes and strings', tag(''), '«tag:<a» «attribute:K»=«string:"k"» z«tag:>»k«tag:</a>»'],
    [
      'an inner context',
      tag('', `<context symbols=" &lt;&gt;">${literal('k')}</context>`),
      '«tag:<a>»«type:k»«tag:</a>» k',
    ],
    ['no_close and sgml_shorttag', tag('no_close="1" sgml_shorttag="1"'), '«tag:<a» /«tag:>» </a>'],
    [
      'values',
      tag('', '<attribute name="v" values="x,y"/>'),
      '«tag:<a» «attribute:v = »«string:X» «attribute:v=»«string:"z"»«tag:>»',
    ],
    [
      'a tag that is used again has no closing tag',
      tag('') + entering('c', '<tag idref="t"/>'),
      'c «tag:<a» «tag:>» </a> ;',
    ],
  ])('%s', (_, items, expected) => expectMarks(items, expected, options));

  test('with auto_re_use_attributes, an attribute that has an id stands for the later ones of its name', () => {
    const named = (name: string, children = '') => tag('', children).replace('id="t" name="a"', `name="${name}"`);
    const items = named('a') + named('b', '<attribute id="i" name="k" highlight="type"/>') + named('c');
    expectMarks(items, '«tag:<a» «attribute:k»«tag:><c» «type:k»«tag:>»', {
      ...options,
      properties: '<auto_re_use_attributes enabled="1"/>',
    });
  });
});

describe('options', () => {
  const header = '<option name="on" default="1"/><option name="off" default="0"/>';

  test.each([
    ['class="on"', true],
    ['class="off"', false],
    ['class="undeclared"', true],
    ['notclass="undeclared"', false],
    ['class="off" notclass="off"', true],
    ['class="is_Test"', true],
    ['class="is_Other"', false],
  ])('%s keeps an item: %s', (switches, isKept) =>
    expectMarks(literal('a', switches), isKept ? '«type:a»' : 'a', { header }),
  );

  test('the user’s options and styles go before the definition’s', () => {
    const source = around('<element pattern="a" highlight="condition:on?yes:no"/>', {
      header: `${header}<highlight name="no" style="type"/>`,
    });
    expect(marked({ ...source, options: { on: false } }, 'a')).toBe('«type:a»');
    expect(marked({ ...source, options: { on: false }, styles: { no: 'value' } }, 'a')).toBe('«value:a»');
  });
});

describe('a text in which no word ends', () => {
  /** How many characters are read to parse a text again after its first has changed. */
  function readAfterEdit(source: string, text: string): number {
    const { parser } = bflangLanguage(source);
    const changes = [{ fromA: 0, toA: 1, fromB: 0, toB: 1 }];
    const fragments = TreeFragment.applyChanges(TreeFragment.addTree(parser.parse(text)), changes);
    let count = 0;
    const read = (from: number, to: number): string => ((count += to - from), text.slice(from, to));
    parser.parse({ length: text.length, lineChunks: false, read, chunk: (from) => read(from, text.length) }, fragments);
    return count;
  }

  test.each([
    ['a definition without patterns', '<bflang name="Text"><header/><definition/></bflang>', 'The tide comes in.\n'],
    ['a word that matches nothing', around(literal('if')).text, 'if'],
  ])('an edit has one chunk read again, with %s', (_, source, piece) => {
    expect(readAfterEdit(source, piece.repeat(100_000))).toBeLessThan(10_000);
  });

  test('a word stays one across chunks', () => {
    for (const length of [16_383, 16_384, 16_385]) expectMarks(literal('if'), `${'x'.repeat(length)}if «type:if»`);
  });

  test('a match that could go on for ever ends at the limit', () => {
    const tree = bflangLanguage(around(regex('[a-z]+')).text).parser.parse('a'.repeat(maxWalkLength + 10));
    expect(tree.children.map(({ length }) => length)).toEqual([maxWalkLength, 10]);
  });
});
