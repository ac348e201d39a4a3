import { indentNodeProp, type TreeIndentContext } from '@codemirror/language';
import type { Text } from '@codemirror/state';
import type { NodePropSource } from '@lezer/common';

/** The last character before `to` that is no white space, or else `from`. */
function lastMarkBefore(doc: Text, from: number, to: number): number {
  for (let end = to; end > from;) {
    const line = doc.lineAt(end);
    const { length } = line.text.slice(0, end - line.from).trimEnd();
    if (length > 0) return line.from + length - 1;
    end = line.from - 1;
  }
  return from;
}

/** The indentation of the nearest line above that begins with a child of the element, if there is one. */
function indentOfSibling(context: TreeIndentContext): number | undefined {
  const { node, pos, state } = context;
  const contentStart = node.firstChild?.to ?? node.to;
  for (let at = lastMarkBefore(state.doc, node.from, pos); at >= contentStart;) {
    const line = state.doc.lineAt(at);
    const start = line.to - line.text.trimStart().length;
    if (start < contentStart) break;
    let sibling = node.childAfter(start);
    // In a script or a style sheet, the siblings are its statements.
    if (sibling?.type.isTop) sibling = sibling.childAfter(start);
    if (!sibling || sibling.from >= start || sibling.name === 'Text') return context.lineIndent(start, -1);
    at = sibling.from;
  }
  return undefined;
}

/**
 * Lines a new line up with what its element already holds. CodeMirror puts it one level inside the start tag, which
 * is wrong for the many pages that leave `<body>`, or everything, without indentation.
 */
export const indentLikeSiblings: NodePropSource = indentNodeProp.add((type) => {
  const usual = type.prop(indentNodeProp);
  if (type.name !== 'Element' || !usual) return undefined;
  return (context) => (/^\s*<\//.test(context.textAfter) ? undefined : indentOfSibling(context)) ?? usual(context);
});
