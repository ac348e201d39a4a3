import { EditorState, Prec, RangeSetBuilder, type Extension } from '@codemirror/state';
import { Decoration, EditorView, type DecorationSet } from '@codemirror/view';
import { fixedTags, type FixedLook } from '@shoal/highlight/rules';
import { highlightingFor } from '@codemirror/language';
import type { Format } from './rule-file.js';

/** The offset from which a line is flagged, or its length. A tab counts as a full tab width wherever it stands. */
export function flaggedFrom(line: string, { columns, tabWidth, flagsTrailingSpace }: Format): number {
  let end = line.length;
  while (flagsTrailingSpace && end > 0 && ' \t'.includes(line[end - 1]!)) end--;
  for (let at = 0, count = 0; at < end && columns < Infinity; at++)
    if ((count += line[at] === '\t' ? tabWidth : 1) > columns) return at;
  return end;
}

function flags(format: Format, look: FixedLook): Extension {
  const tags = fixedTags(look);

  function decorate({ state, viewportLineBlocks }: EditorView): DecorationSet {
    const flag = Decoration.mark({ class: `cm-luminaFlag ${highlightingFor(state, tags)}` });
    const builder = new RangeSetBuilder<Decoration>();
    for (const block of viewportLineBlocks) {
      const { from, to, text } = state.doc.lineAt(block.from);
      const start = from + flaggedFrom(text, format);
      if (start < to) builder.add(start, to, flag);
    }
    return builder.finish();
  }

  // The lowest precedence puts a flag around the rules' own marks, whose looks it then takes away.
  const plain = { color: 'inherit', background: 'none', fontWeight: 'inherit', fontStyle: 'inherit' };
  return [
    Prec.lowest(EditorView.decorations.of(decorate)),
    EditorView.theme({ '.cm-luminaFlag > span:not([class*="cm-"])': plain }),
  ];
}

const noWrapping = EditorView.theme({
  '.cm-content.cm-lineWrapping': { whiteSpace: 'pre', wordBreak: 'normal', overflowWrap: 'normal', flexShrink: 0 },
});
const monospace = EditorView.theme({ '.cm-content': { fontFamily: 'var(--shoal-monospace, monospace)' } });

/** What the keys of `format` do to the editor. */
export function formatExtensions(format: Format, flagLook: FixedLook): Extension {
  return [
    Prec.high(EditorState.tabSize.of(format.tabWidth)),
    format.lineWrap === undefined ? [] : format.lineWrap ? EditorView.lineWrapping : noWrapping,
    format.monospace ? monospace : [],
    format.flagsTrailingSpace || format.columns < Infinity ? flags(format, flagLook) : [],
  ];
}
