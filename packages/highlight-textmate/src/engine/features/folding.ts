import { foldService } from '@codemirror/language';
import { countColumn, type EditorState, type Extension, type Line } from '@codemirror/state';
import { testOf, type LanguageConfiguration } from './configuration.js';

/** The fold marks ask about each line in view, so the end of a block is looked for only this far. */
const maxLines = 5000;

/** Calls `visit` with the lines after one, and the offset of the end of each, for as long as it gives `true`. */
function visitLines({ doc }: EditorState, first: Line, visit: (text: string, end: number) => boolean): boolean {
  let end = first.to;
  if (first.number === doc.lines) return true;
  for (const text of doc.iterLines(first.number + 1, Math.min(doc.lines, first.number + maxLines) + 1))
    if (!visit(text, (end += 1 + text.length))) return true;
  return end === doc.length;
}

function indentedBlockEnd(state: EditorState, first: Line): number | undefined {
  const depthOf = (text: string): number => countColumn(text, state.tabSize, text.search(/\S/));
  const depth = depthOf(first.text);
  let last: number | undefined;
  const isWhole = visitLines(state, first, (text, end) => {
    if (!/\S/.test(text)) return true;
    if (depthOf(text) > depth) last = end;
    return last === end;
  });
  return isWhole ? last : undefined;
}

/** A grammar knows no blocks, so text folds as in VS Code: by its indentation, and between markers such as `#region`. */
export function foldingSupport({ folding }: LanguageConfiguration): Extension {
  const [opening, closing] = [folding?.markers?.start, folding?.markers?.end].map(testOf);

  function regionEnd(state: EditorState, first: Line): number | undefined {
    if (!closing || !opening?.test(first.text)) return undefined;
    let depth = 1;
    let last: number | undefined;
    visitLines(state, first, (text, end) => {
      depth += opening.test(text) ? 1 : closing.test(text) ? -1 : 0;
      if (depth === 0) last = end;
      return depth > 0;
    });
    return last;
  }

  return foldService.of((state, from) => {
    const line = state.doc.lineAt(from);
    const to = /\S/.test(line.text) ? (regionEnd(state, line) ?? indentedBlockEnd(state, line)) : undefined;
    return to === undefined ? null : { from: line.to, to };
  });
}
