import { language } from '@codemirror/language';
import type { EditorState } from '@codemirror/state';
import { scanMarkup, type MarkupVisitor, type Tag } from '@shoal/xml/markup';
import { languageProse } from './language-prose.js';
import { markupMarks } from './markup-marks.js';
import { attributeProse } from './prose-attributes.js';
import type { Prose, ProseRange } from './prose.js';

const markSpacing = 16_384;
/** How far a scan reads on, to see the rest of a tag that begins in the range. */
const lookAhead = 4096;
/** After a longer jump the scan begins `runUp` before the range. That is a guess, so it leaves no marks. */
const longestCatchUp = 12_000_000;
const runUp = 200_000;

function rangesOf(state: EditorState, from: number, to: number, withPrograms: boolean): ProseRange[] {
  const marks = state.field(markupMarks, false) ?? [0];
  const mark = marks.findLast((at) => at <= from)!;
  const base = from - mark > longestCatchUp ? from - runUp : mark;
  const ranges: ProseRange[] = [];
  function clipped(start: number, end: number): ProseRange | undefined {
    const range = { from: Math.max(from, base + start), to: Math.min(to, base + end) };
    return range.from < range.to ? range : undefined;
  }

  function addMark(at: number): void {
    if (base === mark && at <= to && at >= marks.at(-1)! + markSpacing) marks.push(at);
  }

  function add(part: ProseRange): void {
    const range = clipped(part.from, part.to);
    if (range) ranges.push({ ...part, ...range });
  }

  const text = state.sliceDoc(base, to + lookAhead);
  function addAttributes(tag: Tag): void {
    const canHaveAttributes = tag.to - tag.from > tag.name.length + 3;
    if (canHaveAttributes && clipped(tag.from, tag.to)) attributeProse(text, tag).forEach(add);
  }

  const visitor: MarkupVisitor = {
    text(start, end) {
      addMark(Math.max(base + start, Math.min(base + end - 2, from)));
      const range = clipped(start, end);
      if (range) ranges.push(range);
    },
    tag(tag) {
      if (tag.kind === 'end') addMark(base + tag.to);
      else addAttributes(tag);
    },
    unfinishedTag: addAttributes,
    code(start, end) {
      const range = withPrograms && state.facet(language) && clipped(start, end);
      if (!range) return;
      for (const inner of languageProse(state).ranges(state, range.from, range.to))
        ranges.push({ ...inner, code: true });
    },
  };
  // Tags in a title or a textarea are no prose in any dialect, and that of XML reports them as tags.
  scanMarkup(text, visitor, 'xml');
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
