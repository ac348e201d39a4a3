import { language } from '@codemirror/language';
import type { EditorState } from '@codemirror/state';
import { languageProse } from './language-prose.js';
import { markupMarks } from './markup-marks.js';
import { scanMarkup } from './markup-scanner.js';
import type { Prose, ProseRange } from './prose.js';

const markSpacing = 16_384;
/** How far a scan reads on, to see the rest of a tag that begins in the range. */
const lookAhead = 4096;

function rangesOf(state: EditorState, from: number, to: number, withPrograms: boolean): ProseRange[] {
  const marks = state.field(markupMarks, false) ?? [0];
  const base = marks.findLast((mark) => mark <= from)!;
  const ranges: ProseRange[] = [];
  function clipped(start: number, end: number): ProseRange | undefined {
    const range = { from: Math.max(from, base + start), to: Math.min(to, base + end) };
    return range.from < range.to ? range : undefined;
  }

  scanMarkup(state.sliceDoc(base, to + lookAhead), {
    from: from - base,
    text(start, end) {
      const mark = Math.min(base + end - 2, from);
      if (mark >= base + start && mark >= marks.at(-1)! + markSpacing) marks.push(mark);
      else if (base + start <= to && base + start >= marks.at(-1)! + markSpacing) marks.push(base + start);
      const range = clipped(start, end);
      if (range) ranges.push(range);
    },
    attribute(start, end, quote) {
      const range = clipped(start, end);
      if (range) ranges.push({ ...range, quote });
    },
    program(start, end) {
      const range = withPrograms && state.facet(language) && clipped(start, end);
      if (!range) return;
      for (const inner of languageProse(state).ranges(state, range.from, range.to))
        ranges.push({ ...inner, code: true });
    },
  });
  return ranges;
}

/** The prose of HTML and XML: text, and attributes such as `alt` and `title`. It needs no language. */
export const markupProse: Prose = {
  decodeEntities: true,
  readsTree: false,
  ranges: (state, from, to) => rangesOf(state, from, to, false),
};

/** The prose of HTML, and of the programs in it as the document's language has it. */
export const templateProse: Prose = {
  decodeEntities: true,
  ranges: (state, from, to) => rangesOf(state, from, to, true),
};
