import { getIndentUnit } from '@codemirror/language';
import { countColumn, type EditorState, type Extension } from '@codemirror/state';
import { Decoration, EditorView, highlightWhitespace, type DecorationSet } from '@codemirror/view';

const faint = 'color-mix(in srgb, var(--shoal-muted, gray) 55%, transparent)';
const line = 'var(--shoal-border, #8884)';
/** CodeMirror's padding before the first character of a line. */
const inset = '6px';

export const visibleWhitespace: Extension = [
  highlightWhitespace(),
  EditorView.theme({
    '.cm-highlightSpace': { backgroundImage: `radial-gradient(circle at 50% 55%, ${faint} 1px, transparent 1.5px)` },
    // CodeMirror's own arrow is an image in a data URL, which a strict page refuses.
    '.cm-highlightTab': { background: `linear-gradient(${faint} 0 0) 50% 55% / calc(100% - 4px) 1px no-repeat` },
  }),
];

/** The column at which a line's text begins. A blank line is as deep as the next one that has text. */
function depthOf({ doc, tabSize }: EditorState, number: number): number {
  for (const last = Math.min(doc.lines, number + 50); number <= last; number++) {
    const { text } = doc.line(number);
    const start = text.search(/\S/);
    if (start >= 0) return countColumn(text, tabSize, start);
  }
  return 0;
}

function guidesIn({ state, visibleRanges }: EditorView): DecorationSet {
  const unit = getIndentUnit(state);
  const guides = [];
  let number = 0;
  for (const { from, to } of visibleRanges) {
    const last = state.doc.lineAt(to).number;
    for (number = Math.max(number, state.doc.lineAt(from).number); number <= last; number++) {
      const depth = depthOf(state, number);
      const attributes = { class: 'cm-indent-guides', style: `--depth: ${depth}ch; --unit: ${unit}ch` };
      if (depth > 0) guides.push(Decoration.line({ attributes }).range(state.doc.line(number).from));
    }
  }
  return Decoration.set(guides);
}

export const indentGuides: Extension = [
  EditorView.decorations.of(guidesIn),
  EditorView.theme({
    '.cm-indent-guides': {
      backgroundImage: `repeating-linear-gradient(to right, ${line} 0 1px, transparent 1px var(--unit))`,
      backgroundSize: 'calc(var(--depth) - 1px) 100%',
      backgroundPosition: `${inset} 0`,
      backgroundRepeat: 'no-repeat',
    },
  }),
];

const marginTheme = EditorView.theme({
  '.cm-content': { background: `linear-gradient(${line} 0 0) calc(var(--margin) + ${inset}) 0 / 1px 100% no-repeat` },
});

export const rightMargin = (column: number): Extension => [
  marginTheme,
  EditorView.contentAttributes.of({ style: `--margin: ${column}ch` }),
];
