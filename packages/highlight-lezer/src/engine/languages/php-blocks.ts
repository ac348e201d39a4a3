import { ensureSyntaxTree, foldService, syntaxTree } from '@codemirror/language';
import { EditorState, type Extension } from '@codemirror/state';
import type { Tree } from '@lezer/common';
import { treeBlocks, type Blocks, type TextRange } from '@shoal/highlight/navigation';

/** `<?php` and its `?>`. They lie in different nodes, so the grammar has no block for them. */
type Marks = readonly [opening: TextRange, closing: TextRange];

const marksByTree = new WeakMap<Tree, Marks[]>();

/** Searching the text and asking the tree at each hit is far quicker than walking the tree. */
function marksOf(state: EditorState, tree: Tree): Marks[] {
  if (marksByTree.has(tree)) return marksByTree.get(tree)!;
  const marks: Marks[] = [];
  let opening: TextRange | undefined;
  for (const { index } of state.sliceDoc(0, tree.length).matchAll(/<\?|\?>/g)) {
    const { name, from, to } = tree.resolve(index, 1);
    if (name === 'PhpOpen') opening = { from, to };
    else if (name === 'PhpClose' && opening) marks.push([opening, { from, to }]);
  }
  marksByTree.set(tree, marks);
  return marks;
}

const allMarks = (state: EditorState): Marks[] =>
  marksOf(state, ensureSyntaxTree(state, state.doc.length, 5000) ?? syntaxTree(state));

const between = ([opening, closing]: Marks): TextRange => ({ from: opening.to, to: closing.from });

const blocks: Blocks = {
  foldable(state) {
    const folds = allMarks(state)
      .map(between)
      .filter(({ from, to }) => to > state.doc.lineAt(from).to);
    const others = treeBlocks.foldable(state);
    return folds.length > 0 ? new Map([['PHP block', folds], ...others]) : others;
  },
  endsAt(state, position) {
    const touches = ({ from, to }: TextRange): boolean => from <= position && position <= to;
    const marks = allMarks(state).find((ends) => ends.some(touches));
    if (!marks) return treeBlocks.endsAt(state, position);
    return touches(marks[0]) ? marks : marks.toReversed();
  },
};

function foldOnLine(state: EditorState, lineStart: number, lineEnd: number): TextRange | null {
  const line = state.sliceDoc(lineStart, lineEnd);
  if (line.lastIndexOf('<?') <= line.lastIndexOf('?>')) return null;
  const marks = marksOf(state, syntaxTree(state)).find(
    ([opening, closing]) => opening.from >= lineStart && opening.from < lineEnd && closing.from > lineEnd,
  );
  return marks ? between(marks) : null;
}

/** Makes a block of each `<?php … ?>`, in the HTML parts of a page too. */
export const phpBlocks: Extension = [EditorState.languageData.of(() => [{ blocks }]), foldService.of(foldOnLine)];
