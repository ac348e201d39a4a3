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

/** A stretch of a document's markup, and how to read it. */
interface Markup {
  readonly text: string;
  /** Where `text` begins in the document. */
  readonly base: number;
  /** The parts in which the document's language says what is prose. */
  readonly programs: readonly ('code' | 'rawText')[];
  /** Hears of places in the document at which a later scan can start. */
  readonly addMark?: (at: number) => void;
}

/** The prose of `markup` that lies between `from` and `to` in the document. */
export function scanProse(state: EditorState, from: number, to: number, markup: Markup): ProseRange[] {
  const { text, base, programs, addMark } = markup;
  const ranges: ProseRange[] = [];
  function clipped(start: number, end: number): ProseRange | undefined {
    const range = { from: Math.max(from, base + start), to: Math.min(to, base + end) };
    return range.from < range.to ? range : undefined;
  }

  function add(part: ProseRange): void {
    const range = clipped(part.from, part.to);
    if (range) ranges.push({ ...part, ...range });
  }

  function addAttributes(tag: Tag): void {
    const canHaveAttributes = tag.to - tag.from > tag.name.length + 3;
    if (canHaveAttributes && clipped(tag.from, tag.to)) attributeProse(text, tag).forEach(add);
  }

  function addProgram(start: number, end: number): void {
    const range = state.facet(language) && clipped(start, end);
    if (!range) return;
    for (const inner of languageProse(state).ranges(state, range.from, range.to)) ranges.push({ ...inner, code: true });
  }

  const visitor: MarkupVisitor = {
    text(start, end) {
      addMark?.(Math.max(base + start, Math.min(base + end - 2, from)));
      const range = clipped(start, end);
      if (range) ranges.push(range);
    },
    tag(tag) {
      if (tag.kind === 'end') addMark?.(base + tag.to);
      else addAttributes(tag);
    },
    unfinishedTag: addAttributes,
  };
  for (const part of programs) visitor[part] = addProgram;
  // Tags in a title or a textarea are no prose in any dialect, and that of XML reports them as tags.
  scanMarkup(text, visitor, 'xml');
  return ranges;
}

function rangesOf(state: EditorState, from: number, to: number, programs: Markup['programs']): ProseRange[] {
  const marks = state.field(markupMarks, false) ?? [0];
  const mark = marks.findLast((at) => at <= from)!;
  const base = from - mark > longestCatchUp ? from - runUp : mark;
  function addMark(at: number): void {
    if (base === mark && at <= to && at >= marks.at(-1)! + markSpacing) marks.push(at);
  }
  return scanProse(state, from, to, { text: state.sliceDoc(base, to + lookAhead), base, programs, addMark });
}

/** The prose of HTML and XML: text, and attributes such as `alt` and `title`. It needs no language. */
export const markupProse: Prose = {
  decodeEntities: true,
  readsTree: false,
  ranges: (state, from, to) => rangesOf(state, from, to, []),
};

/** The prose of HTML, and of the programs in it as the document's language has it. */
export const templateProse: Prose = {
  decodeEntities: true,
  ranges: (state, from, to) => rangesOf(state, from, to, ['code']),
};
