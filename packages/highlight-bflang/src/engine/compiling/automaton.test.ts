import fc from 'fast-check';
import { expect, test } from 'vitest';
import { around } from '../../../test/definitions.js';
import { Automaton, type State } from './automaton.js';
import type { Context } from '../reading/model.js';
import { readDefinition } from '../reading/reader.js';

const letters = fc.string({ unit: fc.constantFrom('a', 'b', 'A', ';'), minLength: 1, maxLength: 4 });
const steps = fc.string({
  unit: fc.constantFrom('a', 'b+', ';', '[ab]*', '[aA]+', '.', 'a?', '(a|b;)'),
  minLength: 1,
  maxLength: 4,
});
const pattern = fc.record({ source: letters, regex: steps, isRegex: fc.boolean(), ignoreCase: fc.boolean() });

function walk(automaton: Automaton, word: string): (number | undefined)[] {
  let state: State | undefined = automaton.start;
  return Array.from(word, (character) => {
    state &&= automaton.next(state, character.charCodeAt(0));
    if (state) automaton.edgesOf(state);
    return state && (state.accepts?.index ?? -1);
  });
}

/** Looks at every state after each pattern, so that no literal ever waits. */
function eager(context: Context): Automaton {
  const automaton = new Automaton({ ...context, patterns: [] });
  for (const next of context.patterns) {
    automaton.add(next);
    const states = new Set([automaton.start]);
    for (const state of states) for (const to of automaton.edgesOf(state).values()) states.add(to);
  }
  return automaton;
}

test('literals that wait give the same table as literals that are added at once', () => {
  const property = fc.property(
    fc.array(pattern, { maxLength: 10 }),
    fc.array(letters, { minLength: 20, maxLength: 20 }),
    (patterns, words) => {
      const items = patterns.map(
        ({ source, regex, isRegex, ignoreCase }) =>
          `<element pattern="${isRegex ? regex : source}" is_regex="${+isRegex}" case_insens="${+ignoreCase}"/>`,
      );
      const { top } = readDefinition(around(items.join('')).text);
      const [lazy, whole] = [new Automaton(top), eager(top)];
      expect(words.map((word) => walk(lazy, word))).toEqual(words.map((word) => walk(whole, word)));
    },
  );
  fc.assert(property, { seed: 3, numRuns: 500 });
});
