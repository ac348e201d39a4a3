import type { Palette } from '../scanning/palette.js';
import type { Runs } from '../scanning/runs.js';
import type { Scanner } from '../scanning/scanner.js';

/** A line without its line end, or a part of one. */
export interface Line {
  /** Holds the line between `from` and `to`. */
  readonly text: string;
  readonly from: number;
  readonly to: number;
  /** False where an overlong line was cut. */
  readonly startsLine: boolean;
  readonly endsLine: boolean;
}

/** A highlighter whose whole memory from one line to the next is an immutable `State`. */
export interface LineHighlighter<State> {
  readonly palette: Palette;
  readonly startState: State;
  sameState(a: State, b: State): boolean;
  paintLine(line: Line, state: State, runs: Runs): State;
}

/** A longer line is handed over in parts, so that the editor can pause between them. */
export const maxLineLength: number = 100_000;

/** Where a token is least likely to be split. */
function cutBefore(text: string, limit: number): number {
  for (let at = limit; at > limit - 1000; at--) if (' \t;,'.includes(text[at - 1]!)) return at;
  return limit;
}

/** Makes a scanner, for `scannerLanguage`, of a highlighter that works line by line. */
export function lineScanner<State>(
  highlighter: LineHighlighter<State>,
): Scanner<{ readonly inner: State; readonly startsLine: boolean }> {
  return {
    palette: highlighter.palette,
    startState: { inner: highlighter.startState, startsLine: true },
    sameState: (a, b) => a.startsLine === b.startsLine && highlighter.sameState(a.inner, b.inner),
    scan(text, until, isLast, { inner, startsLine }, runs) {
      let from = 0;
      let lookedTo = 0;
      while (from < until) {
        const lineBreak = text.indexOf('\n', from);
        const end = lineBreak < 0 ? text.length : lineBreak;
        const endsLine = end - from <= maxLineLength;
        if (endsLine && lineBreak < 0 && !isLast) break;
        const next = endsLine ? end + 1 : cutBefore(text, from + maxLineLength);
        const to = !endsLine ? next : end > from && text.charCodeAt(end - 1) === 13 ? end - 1 : end;
        inner = highlighter.paintLine({ text, from, to, startsLine, endsLine }, inner, runs);
        lookedTo = endsLine ? next : from + maxLineLength + 1;
        startsLine = endsLine;
        from = Math.min(next, text.length);
      }
      return { to: from, lookedTo, state: { inner, startsLine } };
    },
  };
}
