import { foldedRanges, foldEffect, unfoldEffect } from '@codemirror/language';
import type { EditorState, StateCommand } from '@codemirror/state';
import { treeBlocks, type Blocks } from './tree-blocks.js';

/** The blocks of a state's language: what it declares as `blocks`, or else those of its tree. */
export const blocksOf = (state: EditorState): Blocks => state.languageDataAt<Blocks>('blocks', 0)[0] ?? treeBlocks;

/** Folds or unfolds all blocks of one name. The editor needs `codeFolding()` or `foldGutter()`. */
export function setBlocksFolded(name: string, folded: boolean): StateCommand {
  return ({ state, dispatch }) => {
    const present = new Set<string>();
    foldedRanges(state).between(0, state.doc.length, (from, to) => void present.add(`${from} ${to}`));
    const effects = (blocksOf(state).foldable(state).get(name) ?? [])
      .filter(({ from, to }) => present.has(`${from} ${to}`) !== folded)
      .sort((a, b) => a.from - b.from)
      .map((range) => (folded ? foldEffect : unfoldEffect).of(range));
    if (effects.length > 0) dispatch(state.update({ effects }));
    return effects.length > 0;
  };
}

/** Moves the cursor from the start of a block to its end, or back. */
export const jumpToOtherEnd: StateCommand = ({ state, dispatch }) => {
  const [, other] = blocksOf(state).endsAt(state, state.selection.main.head);
  if (other)
    dispatch(state.update({ selection: { anchor: other.from + 1 }, scrollIntoView: true, userEvent: 'select' }));
  return other !== undefined;
};
