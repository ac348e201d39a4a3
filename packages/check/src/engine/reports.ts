import {
  ChangeSet,
  StateEffect,
  StateField,
  type ChangeDesc,
  type EditorState,
  type StateEffectType,
  type Text,
} from '@codemirror/state';
import type { Problem } from './problem.js';

/** Who found a problem. Two sources may have one title. */
export interface Source {
  readonly title: string;
}

/**
 * The problems that one source found in a text. An edit only adds to `changes`, and a problem's place is worked out
 * when it is wanted, so a key costs the same however many problems there are.
 */
export interface Report {
  readonly source: Source;
  readonly problems: readonly Problem[];
  /** The text that the problems were found in. */
  readonly doc: Text;
  /** The edits since. */
  readonly changes: ChangeDesc;
}

export interface Range {
  readonly from: number;
  readonly to: number;
}

/** A problem at its present place. */
export interface Marked extends Range {
  readonly problem: Problem;
  readonly source: Source;
}

type Places = Pick<Problem, 'line' | 'column' | 'endLine' | 'endColumn'>;

/** Replaces the problems of one source. */
export const setProblems: StateEffectType<Pick<Report, 'source' | 'problems'>> = StateEffect.define();

export const reports: StateField<readonly Report[]> = StateField.define<readonly Report[]>({
  create: () => [],
  update(list, { changes, effects, docChanged, newDoc: doc }) {
    if (docChanged && list.length > 0)
      list = list.map((report) => ({ ...report, changes: report.changes.composeDesc(changes.desc) }));
    for (const effect of effects) {
      if (!effect.is(setProblems)) continue;
      const { source, problems } = effect.value;
      list = list.filter((report) => report.source !== source);
      if (problems.length > 0) list = [...list, { source, problems, doc, changes: ChangeSet.empty(doc.length).desc }];
    }
    return list;
  },
});

/** A start tag's name, a word, or else one character. */
const word = /^(?:<\/?)?[\p{L}\p{N}_.:-]+|^./u;
const longestWord = 80;

function offsetOf(doc: Text, line: number, column: number): number {
  const { from, to } = doc.line(Math.max(1, Math.min(line, doc.lines)));
  return Math.min(from + Math.max(0, column - 1), to);
}

/** What a problem marks in the text that it was found in. Indentation is left out. */
export function rangeIn(doc: Text, { line, column, endLine, endColumn }: Places): Range {
  const from = offsetOf(doc, line, column);
  const ahead = doc.sliceString(from, from + longestWord);
  if (endLine === undefined && endColumn === undefined) return { from, to: from + (word.exec(ahead)?.[0].length ?? 0) };
  const to = Math.max(from, offsetOf(doc, endLine ?? line, endColumn ?? Infinity));
  const indent = column <= 1 ? Math.max(0, ahead.search(/[^ \t]/)) : 0;
  return { from: from + indent < to ? from + indent : from, to };
}

export function placesOf(doc: Text, { from, to }: Range): { [Name in keyof Places]-?: number } {
  const [first, last] = [doc.lineAt(from), doc.lineAt(to)];
  return { line: first.number, column: from - first.from + 1, endLine: last.number, endColumn: to - last.from + 1 };
}

export function markOf({ source, doc, changes }: Report, problem: Problem): Marked {
  const range = rangeIn(doc, problem);
  const from = changes.mapPos(range.from, 1);
  return { source, problem, from, to: Math.max(from, changes.mapPos(range.to, -1)) };
}

/** The problems that touch a range of the text, in order of place, and at most `limit` of each source. */
export function markedIn(state: EditorState, { from, to }: Range, limit: number = Infinity): Marked[] {
  const found: Marked[] = [];
  for (const report of state.field(reports, false) ?? []) {
    const { doc, changes, problems } = report;
    const back = changes.invertedDesc;
    const near = placesOf(doc, { from: back.mapPos(from, -1), to: back.mapPos(to, 1) });
    const isAtEnd = near.endColumn > doc.line(near.endLine).length;
    const most = found.length + limit;
    for (const problem of problems) {
      // Comparing lines and columns rules out nearly all, and is much cheaper than finding their offsets.
      const line = Math.max(1, Math.min(problem.line, doc.lines));
      if (line > near.endLine || (line === near.endLine && problem.column > near.endColumn && !isAtEnd)) continue;
      const endLine = Math.max(line, problem.endLine ?? line);
      const endColumn = problem.endColumn ?? (problem.endLine ? Infinity : problem.column + longestWord);
      if (endLine < near.line || (endLine === near.line && Math.max(endColumn, problem.column) < near.column)) continue;
      const marked = markOf(report, problem);
      if (marked.to >= from && marked.from <= to && found.push(marked) >= most) break;
    }
  }
  return found.sort((a, b) => a.from - b.from || a.to - b.to);
}
