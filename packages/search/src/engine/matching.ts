import type { Pattern } from '@shoal/patterns';
import { compileQuery, type Query, type Replacement } from './query.js';
import { compileSubstitution } from './substitution.js';

/** A stretch of a document. It is matched on its own, so `^` matches at its start. */
export interface Piece {
  readonly from: number;
  readonly text: string;
}

/** The start and the end of each match, in turn. Such an array costs next to nothing to pass between threads. */
export type Matches = Uint32Array;

/** What replaces the matches is in one string, which passes between threads far faster than many. */
export interface Edits {
  readonly count: number;
  readonly matches: Matches;
  readonly inserts: string;
  /** Where each match's part of `inserts` starts, and last where they all end. Without this, each gets all of it. */
  readonly offsets?: Uint32Array;
}

export const insertAt = ({ inserts, offsets }: Edits, index: number): string =>
  offsets ? inserts.slice(offsets[index], offsets[index + 1]) : inserts;

const mostEdits = 20_000_000;
/** A string that is built by millions of additions keeps a node for each, so they are joined in batches. */
const batchSize = 4096;

function eachMatch(pattern: Pattern, text: string, visit: (match: RegExpExecArray) => void): void {
  const regExp = pattern.regExpFor(text);
  regExp.lastIndex = 0;
  for (let match; (match = regExp.exec(text));) {
    if (regExp.lastIndex === match.index) regExp.lastIndex += (text.codePointAt(match.index) ?? 0) > 0xffff ? 2 : 1;
    visit(match);
  }
}

/**
 * Replaces every match in a string. A search or replacement that cannot be honoured throws an error with the code
 * `EPATTERN`, even if the text is empty. Nothing stops a runaway pattern here, as `replaceInDocuments` does.
 */
export function replaceText(text: string, replacement: Replacement): { text: string; count: number } {
  const pattern = compileQuery(replacement);
  if (!pattern) return { text, count: 0 };
  const substitute = compileSubstitution(replacement, pattern);
  let [result, done, count] = ['', 0, 0];
  eachMatch(pattern, text, (match) => {
    result += text.slice(done, match.index) + (typeof substitute === 'string' ? substitute : substitute(match));
    done = match.index + match[0].length;
    count++;
  });
  return { text: result + text.slice(done), count };
}

/** A list of offsets that grows. Unlike an array, it gives the garbage collector nothing to copy or to look through. */
class OffsetList {
  length = 0;
  #items = new Uint32Array(16);

  push(offset: number): void {
    if (this.length === this.#items.length) {
      const larger = new Uint32Array(2 * this.length);
      larger.set(this.#items);
      this.#items = larger;
    }
    this.#items[this.length++] = offset;
  }

  toArray(): Uint32Array {
    return this.#items.slice(0, this.length);
  }
}

export function findMatches(pieces: readonly Piece[], query: Query): Matches {
  const pattern = compileQuery(query);
  const bounds = new OffsetList();
  for (const { from, text } of pattern ? pieces : []) {
    eachMatch(pattern!, text, (match) => {
      bounds.push(from + match.index);
      bounds.push(from + match.index + match[0].length);
    });
  }
  return bounds.toArray();
}

/** Makes each line break in the inserts a `\n`. It is a step of its own, since hardly any replacement has a CR. */
function withLineFeeds(edits: Edits): Edits {
  if (!edits.inserts.includes('\r')) return edits;
  const offsets = new Uint32Array(edits.count + 1);
  const inserts = Array.from({ length: edits.count }, (_, index) => {
    const insert = insertAt(edits, index).replace(/\r\n?/g, '\n');
    offsets[index + 1] = offsets[index]! + insert.length;
    return insert;
  });
  return { ...edits, inserts: inserts.join(''), offsets };
}

/** With `starts`, only the matches that start at those offsets are replaced. */
export function findEdits(pieces: readonly Piece[], replacement: Replacement, starts?: ReadonlySet<number>): Edits {
  const pattern = compileQuery(replacement);
  if (!pattern) return { count: 0, matches: new Uint32Array(), inserts: '' };
  const substitute = compileSubstitution(replacement, pattern);
  const [bounds, offsets] = [new OffsetList(), new OffsetList()];
  let [inserts, length] = ['', 0];
  const batch: string[] = [];
  offsets.push(0);
  for (const { from, text } of pieces) {
    eachMatch(pattern, text, (match) => {
      const start = from + match.index;
      if (starts && !starts.has(start)) return;
      if (bounds.length >= 2 * mostEdits)
        throw new RangeError(`more than ${mostEdits.toLocaleString('en')} matches cannot be replaced at once`);
      bounds.push(start);
      bounds.push(start + match[0].length);
      if (typeof substitute === 'string') return;
      const insert = substitute(match);
      offsets.push((length += insert.length));
      if (batch.push(insert) === batchSize) inserts += batch.splice(0).join('');
    });
  }
  const found = { count: bounds.length / 2, matches: bounds.toArray() };
  if (typeof substitute === 'string') return { ...found, inserts: substitute.replace(/\r\n?/g, '\n') };
  return withLineFeeds({ ...found, inserts: inserts + batch.join(''), offsets: offsets.toArray() });
}
