import { Palette, type Runs } from '@shoal/highlight';
import {
  fixedTags,
  maxLineLength,
  type Line,
  type LineHighlighter,
  type Pattern,
  type PatternEngine,
} from '@shoal/highlight/rules';
import type { Rule, RuleFile } from './rule-file.js';

interface Painter {
  readonly pattern: Pattern;
  readonly end: Pattern | undefined;
  /** One more than the number of its look, so that 0 can mean free. */
  readonly coat: number;
}

/** The state is the region that is open, if one is. */
export class LuminaHighlighter implements LineHighlighter<Painter | undefined> {
  readonly palette: Palette = new Palette();
  readonly startState: undefined = undefined;
  readonly #engine: PatternEngine;
  readonly #rules: readonly Painter[];
  readonly #regions: readonly Painter[];
  /** The coat of each character of the line; all free between lines. */
  readonly #coats = new Uint16Array(maxLineLength + 1);

  constructor({ engine, rules, regions }: RuleFile) {
    const painterOf = ({ pattern, end, look }: Rule & { end?: Pattern | undefined }): Painter => ({
      pattern,
      end,
      coat: look ? this.palette.of(fixedTags(look)) + 1 : 0,
    });
    this.#engine = engine;
    this.#rules = rules.map(painterOf);
    this.#regions = regions.map(painterOf);
  }

  sameState(a: Painter | undefined, b: Painter | undefined): boolean {
    return a === b;
  }

  paintLine(line: Line, open: Painter | undefined, runs: Runs): Painter | undefined {
    this.#engine.beginLine(line);
    let start = line.from;
    if (open) {
      if (!open.end?.find(line, start)) {
        if (open.coat > 0) runs.paint(line.from, line.to, open.coat - 1);
        return open;
      }
      this.#paint(line, start, (start = open.end.end), open.coat);
    }
    if (start < line.to) this.#applyRules(line, start);
    const leftOpen = this.#applyRegions(line, start);
    this.#flush(line, runs);
    return leftOpen;
  }

  #applyRules(line: Line, start: number): void {
    for (const { pattern, coat } of this.#rules) {
      if (this.#engine.isSpent) return;
      for (let at = start; at < line.to && pattern.find(line, at); at = Math.max(pattern.end, pattern.start + 1))
        if (this.#coats[pattern.start - line.from] === 0) this.#paint(line, pattern.start, pattern.end, coat);
    }
  }

  #applyRegions(line: Line, start: number): Painter | undefined {
    for (let at = start; at <= line.to;) {
      const region = this.#nextRegion(line, at);
      if (!region) break;
      const { pattern, end, coat } = region;
      const closes = end?.find(line, pattern.end) ?? false;
      this.#paint(line, pattern.start, closes ? end!.end : line.to, coat);
      if (!closes) return region;
      at = Math.max(end!.end, pattern.start + 1);
    }
    return undefined;
  }

  /** The region that starts furthest left on free text. */
  #nextRegion(line: Line, from: number): Painter | undefined {
    let first: Painter | undefined;
    for (const region of this.#regions) {
      if (this.#engine.isSpent) break;
      const { pattern } = region;
      for (let at = from; pattern.find(line, at); at = pattern.start + 1) {
        if (first && first.pattern.start <= pattern.start) break;
        if (this.#coats[pattern.start - line.from] !== 0) continue;
        first = region;
        break;
      }
    }
    return first;
  }

  #paint(line: Line, from: number, to: number, coat: number): void {
    const coats = this.#coats;
    for (let at = from - line.from, end = to - line.from; at < end; at++) coats[at] = coat;
  }

  #flush({ from, to }: Line, runs: Runs): void {
    const coats = this.#coats;
    for (let at = 0, length = to - from; at < length;) {
      const coat = coats[at]!;
      const start = at;
      do coats[at++] = 0;
      while (at < length && coats[at] === coat);
      if (coat > 1) runs.paint(from + start, from + at, coat - 1);
    }
  }
}
