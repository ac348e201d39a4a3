import { findEdits, findMatches, type Matches, type Piece } from '../matching.js';
import type { Query } from '../query.js';
import { diffOf } from './diff.js';
import { LineCursor } from './lines.js';
import type { Findings, Hit, Output } from './request.js';

/** A longer line is minified code or data, and printing all of it for each match would take gigabytes. */
const longestLine = 10_000;
const longestReport = 200_000_000;
/** How much of a line an excerpt shows. */
const reach = { before: 40, matched: 200, after: 100 };

/** A slice that keeps both halves of a surrogate pair at its ends. */
function wholeCharacters(text: string, from: number, to: number): string {
  const isInPair = (at: number): boolean => (text.codePointAt(at - 1) ?? 0) > 0xffff;
  return text.slice(isInPair(from) ? from - 1 : from, isInPair(to) ? to + 1 : to);
}

function hitAt(text: string, line: LineCursor, from: number, to: number): Hit {
  const start = Math.max(line.from, from - reach.before);
  const shownTo = Math.min(to, line.to, from + reach.matched);
  const end = shownTo < to ? shownTo : Math.min(line.to, to + reach.after);
  return {
    line: line.number,
    column: from - line.from + 1,
    length: to - from,
    before: (start > line.from ? '…' : '') + wholeCharacters(text, start, from),
    matched: wholeCharacters(text, from, shownTo),
    after: (end > shownTo ? wholeCharacters(text, shownTo, end) : '') + (end < line.to ? '…' : ''),
  };
}

function hitsOf(text: string, matches: Matches, most: number): Hit[] {
  const line = new LineCursor(text);
  return Array.from({ length: Math.min(most, matches.length / 2) }, (_, index) => {
    line.moveTo(matches[2 * index]!);
    return hitAt(text, line, matches[2 * index]!, matches[2 * index + 1]!);
  });
}

function reportOf(name: string, text: string, matches: Matches): string {
  const line = new LineCursor(text);
  let report = '';
  for (let at = 0; at < matches.length; at += 2) {
    const from = matches[at]!;
    line.moveTo(from);
    const hit = line.to - line.from > longestLine && hitAt(text, line, from, matches[at + 1]!);
    const shown = hit ? hit.before + hit.matched + hit.after : text.slice(line.from, line.to);
    report += `${name}:${line.number}:${from - line.from + 1}: ${shown}\n`;
    if (report.length > longestReport) throw new RangeError(`${name} has too many matches to print`);
  }
  return report;
}

/** Searches a whole text. `onMatched` tells that the pattern has run, and so can no longer run away. */
export function findInFile(
  pieces: readonly [Piece],
  query: Query,
  output: Output,
  name: string,
  onMatched?: () => void,
): Findings {
  const [{ text }] = pieces;
  if (output.kind === 'diff') {
    const edits = findEdits(pieces, { ...query, replacement: output.replacement });
    onMatched?.();
    return { count: edits.count, report: diffOf(name, text, edits) };
  }
  const matches = findMatches(pieces, query);
  onMatched?.();
  const count = matches.length / 2;
  if (output.kind === 'lines') return { count, report: reportOf(name, text, matches) };
  return { count, hits: hitsOf(text, matches, output.most) };
}
