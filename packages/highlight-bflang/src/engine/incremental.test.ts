import { ensureSyntaxTree } from '@codemirror/language';
import { EditorState } from '@codemirror/state';
import type { Tree } from '@lezer/common';
import { spansOf, type Span } from '@shoal/highlight';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { around, fromFolder, ownFolder, stateOf } from '../../test/definitions.js';
import { bflang, bflangRanges, matchingBlockEnds } from '../index.js';
import { newBlock, type Block } from './scanning/outline.js';
import { scannedText } from './scanning/scanned-text.js';
import { OpenBlocks } from './scanning/stack.js';

const html = fromFolder(ownFolder, 'html');
const javascript = fromFolder(ownFolder, 'javascript');
const styledBlocks = around(
  `<element id="p" pattern="(" starts_block="1" blockhighlight="string"/><element pattern=")" ends_block="1" blockstartelement="p"/>
   <element id="b" pattern="{" starts_block="1" highlight="tag"/><element pattern="}" ends_block="1" blockstartelement="b"/>
   <element pattern="if" highlight="keyword" condition_mode="3" condition_relation="0" condition_blockstartidref="b"/>`,
  { symbols: ' &#10;(){}' },
);

const treeOf = (state: EditorState): Tree => ensureSyntaxTree(state, state.doc.length, 1e9)!;

/** The styles of a tree, wherever its chunks happen to be cut. */
function joinedSpans(tree: Tree): Span[] {
  const spans: Span[] = [];
  const lastOf = new Map<string | undefined, Span>();
  for (const span of spansOf(tree)) {
    const last = lastOf.get(span.style);
    if (last?.to === span.from) Object.assign(last, { to: span.to });
    else lastOf.set(span.style, spans[spans.push(span) - 1]!);
  }
  return spans;
}

const pieces = [
  '<div>',
  '</div>',
  '<p class="a">',
  '</p>',
  '<br/>',
  '<script>',
  '</script>',
  '<!--',
  '-->',
  '/*',
  '*/',
  ...'(){}"\n'.split(''),
  'if ',
  ' word ',
  '😀',
  'é',
];
const snippet = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 30, size: 'max' });
const edit = fc.record({
  at: fc.nat(),
  nearBorder: fc.boolean(),
  length: fc.oneof(fc.nat(3), fc.nat(6000)),
  insert: snippet,
});

/** Each match with its contexts and the end of its block, as the language features see them. */
function structureOf(state: EditorState): string {
  const text = scannedText(state, Infinity)!;
  text.followBlocks(state.doc.length);
  return Array.from(text.matchesAround(0, state.doc.length), ({ pattern, from, to, frame, blocks, block }) => [
    [pattern.index, from, to, frame.startRow, blocks?.from],
    block && [block.closedAt, text.openingEndOf(block)],
  ]).join(';');
}

test.each([
  ['HTML', html],
  ['a language whose colours depend on blocks', styledBlocks],
])('after any edits of %s, the tree and the blocks equal fresh ones', (_, source) => {
  const support = bflang(source.text, source);
  const create = (doc: string): EditorState => EditorState.create({ doc, extensions: support });
  const property = fc.property(
    fc.array(snippet, { minLength: 3, maxLength: 6 }),
    fc.array(edit, { maxLength: 5 }),
    (parts, edits) => {
      let state = create(parts.map((part) => `${part} `.repeat(4000 / (part.length + 1))).join(''));
      for (const { at, nearBorder, length, insert } of edits) {
        const { positions } = treeOf(state);
        // What is known of one version must not leak into the next.
        structureOf(state);
        const wanted = nearBorder
          ? (positions[at % positions.length] ?? 0) + (at % 5) - 2
          : at % (state.doc.length + 1);
        const from = Math.max(0, Math.min(wanted, state.doc.length));
        state = state.update({ changes: { from, to: Math.min(from + length, state.doc.length), insert } }).state;
      }
      const fresh = create(state.doc.toString());
      expect(JSON.stringify(joinedSpans(treeOf(state)))).toBe(JSON.stringify(joinedSpans(treeOf(fresh))));
      expect(structureOf(state)).toBe(structureOf(fresh));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 25 });
});

test('the blocks that the ledgers give are those of one pass over the whole text', () => {
  const property = fc.property(fc.array(snippet, { minLength: 4, maxLength: 6 }), (parts) => {
    const state = stateOf(html, parts.map((part) => `${part} `.repeat(3000 / (part.length + 1))).join(''));
    const matches = [...scannedText(state, Infinity)!.matchesAround(0, state.doc.length)];
    const open = new OpenBlocks<Block>();
    const expected: Block[] = [];
    for (const { pattern, from } of matches) {
      if (pattern.startsBlock) open.open(expected[expected.push(newBlock(pattern, from, open.top)) - 1]!);
      else if (pattern.endsBlock) Object.assign(open.close(pattern.endsBlock) ?? {}, { closedAt: from });
    }
    const found = matches.filter(({ pattern }) => pattern.startsBlock).map(({ block }) => block!);
    const [a, b] = [found, expected].map((blocks) =>
      blocks.map(({ from, closedAt, depth }) => [from, closedAt, depth]).join(';'),
    );
    expect(a).toBe(b);
  });
  fc.assert(property, { seed: 2, numRuns: 30 });
});

test.each(['x', '(', '}'])('typing "%s" scans no more than two chunks again', (insert) => {
  const before = stateOf(javascript, 'function f(a) {\n  return [a, "b"];\n}\n'.repeat(5000));
  const old = new Set(treeOf(before).children);
  const { children } = treeOf(before.update({ changes: { from: before.doc.line(7501).from, insert } }).state);
  // The last chunk has seen the end of the text, and is always scanned again.
  expect(children.slice(0, -1).filter((chunk) => !old.has(chunk)).length).toBeLessThanOrEqual(2);
});

test('a line of 5 MB is highlighted to its end, with or without a tree', () => {
  const text = `${'if (a) return "b"; '.repeat(160_000)}"${'x'.repeat(2_000_000)}"; null`;
  const spans = joinedSpans(bflang(javascript.text, javascript).language.parser.parse(text));
  expect(spans).toHaveLength(160_000 * 5 + 2);
  expect(spans.slice(-2).map(({ from, to, style }) => [style, to - from])).toEqual([
    ['string', 2_000_002],
    ['value', 4],
  ]);
  let agreeing = 0;
  bflangRanges(javascript.text, javascript)(text, (from, to, [style]) => {
    const span = spans[agreeing]!;
    if (span.from === from && span.to === to && span.style === style) agreeing++;
  });
  expect(agreeing).toBe(spans.length);
});

test('100,000 nested brackets are highlighted and matched, past as many stray ones', () => {
  const depth = 100_000;
  const state = stateOf(javascript, `${'('.repeat(depth)}${']'.repeat(depth)}${')'.repeat(depth)}`);
  expect(joinedSpans(treeOf(state))).toEqual([{ from: 0, to: 3 * depth, style: 'brackets' }]);
  expect(matchingBlockEnds(state, 0).map(({ from }) => from)).toEqual([0, 3 * depth - 1]);
  expect(matchingBlockEnds(state, depth).map(({ from }) => from)).toEqual([depth - 1, 2 * depth]);
});

test('100,000 nested contexts are left again', () => {
  const source = around(
    `<element id="a" pattern="("><context symbols="([])" highlight="string"><element pattern=")" ends_context="1"/>
       <element pattern="["><context symbols="([])"><element idref="a"/><element pattern="]" ends_context="1"/></context></element>
     </context></element>`,
    { symbols: '([])' },
  );
  const text = `${'(['.repeat(50_000)}${'])'.repeat(50_000)}end`;
  expect(joinedSpans(treeOf(stateOf(source, text)))).toEqual([{ from: 1, to: 199_999, style: 'string' }]);
});
