import { foldable, syntaxTree } from '@codemirror/language';
import type { EditorState, StateCommand } from '@codemirror/state';
import { NodeProp, type SyntaxNode } from '@lezer/common';

interface Range {
  readonly from: number;
  readonly to: number;
}

const farthestLine = 2000;

/** The pairs of brackets or tags around an offset: what is between them, and they too. */
function* pairsAround(state: EditorState, at: number): Iterable<Range> {
  for (let node: SyntaxNode | null = syntaxTree(state).resolveInner(at, 1); node; node = node.parent) {
    const [first, last] = [node.firstChild, node.lastChild];
    if (!last || !first?.type.prop(NodeProp.closedBy)?.includes(last.name)) continue;
    yield { from: first.to, to: last.from };
    yield node;
  }
}

/** A scanner's tree has no pairs, but its language knows what can fold. */
function* foldsAround(state: EditorState, { from, to }: Range): Iterable<Range> {
  const start = state.doc.lineAt(from).number;
  for (let number = start; number >= Math.max(1, start - farthestLine); number--) {
    const line = state.doc.line(number);
    const fold = foldable(state, line.from, line.to);
    if (!fold || fold.to < to) continue;
    yield fold;
    if (fold.from < from) return;
  }
}

/** Selects the innermost block around the selection, and so a larger one each time. */
export const selectBlock: StateCommand = ({ state, dispatch }) => {
  const { main } = state.selection;
  const size = ({ from, to }: Range): number => to - from;
  const isLarger = (range: Range): boolean =>
    range.from <= main.from && main.to <= range.to && size(range) > size(main);
  const block = [...pairsAround(state, main.from)].find(isLarger) ?? [...foldsAround(state, main)].find(isLarger);
  if (block) dispatch(state.update({ selection: { anchor: block.from, head: block.to }, userEvent: 'select' }));
  return block !== undefined;
};
