import { Automaton } from '../compiling/automaton.js';
import type { Definition } from '../reading/definition.js';
import type { Pattern } from '../reading/model.js';

/** For each pattern that ends where an earlier one of its context does, the first such pattern. */
export function overlapsOf({ contexts }: Definition): Map<Pattern, Pattern> {
  const overlaps = new Map<Pattern, Pattern>();
  for (const context of contexts) {
    const automaton = new Automaton(context, (earlier, later) => overlaps.has(later) || overlaps.set(later, earlier));
    const states = new Set([automaton.start]);
    for (const state of states) {
      // One literal alone can meet no other.
      if (!state.edges && state.pending.length <= 2) continue;
      for (const next of automaton.edgesOf(state).values()) states.add(next);
    }
  }
  return overlaps;
}
