// What every output format is written from. A scanner's ranges are handed on a batch at a time, with no tree and no
// object for each range, so that the memory that is needed does not grow with the text. Any other parser gives a tree.

import type { Language } from '@codemirror/language';
import type { Tree } from '@lezer/common';
import { highlightTree, type Highlighter, type Tag } from '@lezer/highlight';
import { Palette } from '../scanning/palette.js';
import type { Runs, Scopes } from '../scanning/runs.js';
import { scannerOf } from '../scanning/scanner-language.js';
import type { Scanner } from '../scanning/scanner.js';
import { plainStyle, styleTable, type TextStyle } from './text-style.js';

/** Ranges in order and without overlap, as the first `count` entries of parallel arrays. */
export class StyledRanges {
  count: number = 0;
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  readonly styles: TextStyle[] = [];
  readonly scopes: (Scopes | undefined)[] = [];

  /** A range that continues the last one in the same style is joined to it. */
  add(from: number, to: number, style: TextStyle, scopes?: Scopes): void {
    const last = this.count - 1;
    if (last >= 0 && this.ends[last] === from && this.styles[last] === style && this.scopes[last] === scopes) {
      this.ends[last] = to;
      return;
    }
    const index = this.count++;
    this.starts[index] = from;
    this.ends[index] = to;
    this.styles[index] = style;
    this.scopes[index] = scopes;
  }
}

export function rangesOfTree(tree: Tree): StyledRanges {
  const styleOf = styleTable();
  // `highlightTree` speaks in classes. A class here is the id of a style, and nested nodes give several.
  const tagsByClass: (readonly Tag[])[] = [];
  const classes = new Map<readonly Tag[], string | null>();
  const highlighter: Highlighter = {
    style(tags) {
      if (!classes.has(tags)) {
        const { id } = styleOf(tags);
        tagsByClass[id] ??= tags;
        classes.set(tags, id === plainStyle.id ? null : String(id));
      }
      return classes.get(tags)!;
    },
  };
  const styles = new Map<string, TextStyle>();
  const ranges = new StyledRanges();
  highlightTree(tree, highlighter, (from, to, names) => {
    if (!styles.has(names)) styles.set(names, styleOf(names.split(' ').flatMap((name) => tagsByClass[Number(name)]!)));
    ranges.add(from, to, styles.get(names)!);
  });
  return ranges;
}

const batchLength = 32_768;

/** Takes a scanner's runs as ranges of the whole text. */
class RangeCollector implements Runs {
  /** V8 drops the optimised code for a class once no instance is left, and the next text would take twice as long. */
  static readonly kept = new RangeCollector(new Palette(), false);
  readonly ranges = new StyledRanges();
  /** Where the part that is being scanned begins. */
  base = 0;
  readonly #palette: Palette;
  readonly #withScopes: boolean;
  readonly #styleOf = styleTable();
  readonly #stylesByLook = [plainStyle];

  constructor(palette: Palette, withScopes: boolean) {
    this.#palette = palette;
    this.#withScopes = withScopes;
  }

  paint(from: number, to: number, look: number, scopes?: Scopes): void {
    const style = (this.#stylesByLook[look] ??= this.#styleOf(this.#palette.tagsOf(look)));
    if (from >= to) return;
    const { ranges, base } = this;
    if (this.#withScopes && scopes) ranges.add(base + from, base + to, style, scopes);
    else if (style !== plainStyle) ranges.add(base + from, base + to, style);
  }
}

function* scanInBatches<State>(text: string, scanner: Scanner<State>, withScopes: boolean): Generator<StyledRanges> {
  const runs = new RangeCollector(scanner.palette, withScopes);
  const { ranges } = runs;
  const { starts, ends, styles, scopes } = ranges;
  let base = 0;
  let state = scanner.startState;
  for (let size = batchLength + 512; base < text.length;) {
    const left = text.length - base;
    const [countBefore, endBefore] = [ranges.count, ends[0] ?? 0];
    const result = scanner.scan(text.slice(base, base + size), Math.min(batchLength, left), size >= left, state, runs);
    if (result.to === 0) {
      // One token is longer than what the scanner got, so the scan is taken back and done again with more.
      if (size >= left) throw new Error('The scanner made no progress at the end of the text');
      [ranges.count, ends[0]] = [countBefore, endBefore];
      size *= 4;
      continue;
    }
    [base, state, size] = [base + result.to, result.state, batchLength + 512];
    runs.base = base;
    if (ranges.count < 2) continue;
    // The last range is held back, since the next scan may continue it.
    const last = --ranges.count;
    yield ranges;
    ranges.count = 0;
    ranges.add(starts[last]!, ends[last]!, styles[last]!, scopes[last]);
  }
  yield ranges;
}

/** Makes a function from rising offsets in the text with `\n` for each `\r\n` to offsets in the text as it is. */
function offsetRestorer(text: string): (offset: number) => number {
  let passed = 0;
  let next = text.indexOf('\r\n');
  return (offset) => {
    for (; next >= 0 && next - passed < offset; passed++) next = text.indexOf('\r\n', next + 2);
    return offset + passed;
  };
}

/**
 * The styled ranges of a text, in batches, each of which is valid until the next is asked for. The text is read as the
 * editor holds it, with `\n` for each line end, and the offsets are those of the text as it is. With `withScopes`, each
 * token that has scopes is a range of its own, styled or not.
 */
export function* rangesOf(text: string, language: Language | undefined, withScopes = false): Generator<StyledRanges> {
  if (!language) return;
  const held = text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
  const restore = held.length < text.length && offsetRestorer(text);
  const scanner = scannerOf(language);
  for (const batch of scanner
    ? scanInBatches(held, scanner, withScopes)
    : [rangesOfTree(language.parser.parse(held))]) {
    for (let index = 0; restore && index < batch.count; index++) {
      batch.starts[index] = restore(batch.starts[index]!);
      batch.ends[index] = restore(batch.ends[index]!);
    }
    yield batch;
  }
}

/** An output format hands on what it has written once it is this long. */
export const pieceLength: number = 65_536;
