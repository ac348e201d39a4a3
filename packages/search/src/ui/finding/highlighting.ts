import { StateEffect, StateField, type Extension, type StateEffectType } from '@codemirror/state';
import { Decoration, ViewPlugin, type DecorationSet, type EditorView, type ViewUpdate } from '@codemirror/view';
import type { Matches } from '../../engine/matching.js';
import { countOf, firstFrom, matchAt, noMatches } from './match-list.js';

export const showMatches: StateEffectType<Matches> = StateEffect.define();

/** `null` from an edit until the search has run again. */
export const shownMatches: StateField<Matches | null> = StateField.define<Matches | null>({
  create: () => noMatches,
  update: (matches, { effects, docChanged }) =>
    effects.find((effect) => effect.is(showMatches))?.value ?? (docChanged && matches !== noMatches ? null : matches),
});

const mostMarks = 3000;
const otherMark = Decoration.mark({ class: 'find-match' });
const currentMark = Decoration.mark({ class: 'find-match current' });

function marksOf({ state, visibleRanges }: EditorView): DecorationSet {
  const matches = state.field(shownMatches) ?? noMatches;
  const { main } = state.selection;
  const marks = [];
  let index = 0;
  for (const visible of visibleRanges) {
    index = Math.max(index, firstFrom(matches, visible.from) - 1);
    for (; index < countOf(matches) && marks.length < mostMarks; index++) {
      const { from, to } = matchAt(matches, index);
      if (from > visible.to) break;
      if (from < to) marks.push((from === main.from && to === main.to ? currentMark : otherMark).range(from, to));
    }
  }
  return Decoration.set(marks);
}

const painter = ViewPlugin.define(
  (view) => ({
    marks: marksOf(view),
    update({ state, changes }: ViewUpdate) {
      this.marks = state.field(shownMatches) ? marksOf(view) : this.marks.map(changes);
    },
  }),
  { decorations: ({ marks }) => marks },
);

/** Marks the matches that are in view. It runs no pattern: they come from the worker, through `showMatches`. */
export const matchHighlighting: Extension = [shownMatches, painter];
