import { EditorState, type TransactionSpec } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mergeAnswers, type Answer, type MergedOption } from './merge.js';

/** Few letters, so that sources often offer the same name. */
const word = (minLength: number) => fc.string({ unit: fc.constantFrom('a', 'b'), minLength, maxLength: 4 });
const source = fc.record({
  quality: fc.constantFrom(0, 50, 80, 90),
  exclusive: fc.integer({ min: 0, max: 5 }).map((roll) => roll === 0),
  ending: fc.constantFrom('', '()', '='),
  names: fc.array(word(1), { maxLength: 8 }),
});
const scene = fc.record({ typed: word(0), sources: fc.array(source, { maxLength: 4 }), isAsked: fc.boolean() });
type Scene = typeof scene extends fc.Arbitrary<infer Value> ? Value : never;

const [before, after] = ['one ', ' two'];
const nameOf = ({ label }: MergedOption): string => /\w+/.exec(label)![0];
const forAll = (check: (value: Scene) => void): void => fc.assert(fc.property(scene, check), { seed: 1, numRuns: 300 });

/** Each option's section is the index of its source. */
function merge({ typed, sources, isAsked }: Scene) {
  const state = EditorState.create({ doc: before + typed + after });
  const [from, to] = [before.length, before.length + typed.length];
  const answers = sources.map(({ names, ending, ...rank }, index): Answer => {
    const options = names.map((name) => ({ label: name + ending, apply: name + ending, section: String(index) }));
    return { from, to, result: { from, options, ...rank } };
  });
  return { state, from, to, options: mergeAnswers(state, to, answers, isAsked)?.options ?? [] };
}

test('each name that starts as typed is listed once, from the best source, unless a better one is exclusive', () => {
  forAll((value) => {
    const { options } = merge(value);
    expect(new Set(options.map(nameOf)).size).toBe(options.length);
    const heard = value.sources.filter(
      ({ quality }) => !value.sources.some((it) => it.exclusive && it.quality > quality),
    );
    for (const option of options) expect(heard).toContain(value.sources[Number(option.section)]);
    for (const name of heard.flatMap(({ names }) => names).filter((it) => it.startsWith(value.typed))) {
      const best = Math.max(...heard.filter(({ names }) => names.includes(name)).map(({ quality }) => quality));
      const listed = options.find((option) => nameOf(option) === name);
      expect(value.sources[Number(listed?.section)]?.quality).toBe(best);
    }
  });
});

test('unasked, Enter may take only a longer name of which three letters were typed, and no word of the document', () => {
  forAll((value) => {
    for (const option of merge({ ...value, isAsked: false }).options.filter(({ isLikely }) => isLikely)) {
      expect(value.typed.length).toBeGreaterThanOrEqual(3);
      expect(nameOf(option)).toMatch(new RegExp(`^${value.typed}.`));
      expect(value.sources[Number(option.section)]!.quality).toBeGreaterThan(0);
    }
  });
});

test('taking an option replaces what was typed, and nothing else', () => {
  forAll((value) => {
    const { state, from, to, options } = merge(value);
    for (const option of options) {
      let text = '';
      const dispatch = (spec: TransactionSpec) => void (text = state.update(spec).newDoc.toString());
      if (typeof option.apply === 'function') option.apply({ state, dispatch } as EditorView, option, from, to);
      expect(text).toBe(before + option.label + after);
    }
  });
});
