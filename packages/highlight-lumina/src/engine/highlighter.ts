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

interface StyledRule {
  readonly pattern: Pattern;
  readonly end: Pattern | undefined;
  /** One more than the number of its look, so that 0 can mean free. */
  readonly style: number;
}

/** The state is the region that is open, if one is. */
export class LuminaHighlighter implements LineHighlighter<StyledRule | undefined> {
  readonly palette: Palette = new Palette();
  readonly startState: undefined = undefined;
  readonly #engine: PatternEngine;
  readonly #rules: readonly StyledRule[];
  readonly #regions: readonly StyledRule[];
  /** The style of each character of the line; all free between lines. */
  readonly #styles = new Uint16Array(maxLineLength + 1);

  constructor({ engine, rules, regions }: RuleFile) {
    const withStyle = ({ pattern, end, look }: Rule & { end?: Pattern | undefined }): StyledRule => ({
      pattern,
      end,
      style: look ? this.palette.of(fixedTags(look)) + 1 : 0,
    });
    this.#engine = engine;
    this.#rules = rules.map(withStyle);
    this.#regions = regions.map(withStyle);
  }

  sameState(a: StyledRule | undefined, b: StyledRule | undefined): boolean {
    return a === b;
  }

  paintLine(line: Line, open: StyledRule | undefined, runs: Runs): StyledRule | undefined {
    this.#engine.beginLine(line);
    let start = line.from;
    if (open) {
      if (!open.end?.find(line, start)) {
        if (open.style > 0) runs.paint(line.from, line.to, open.style - 1);
        return open;
      }
      this.#paint(line, start, (start = open.end.end), open.style);
    }
    if (start < line.to) this.#applyRules(line, start);
    const leftOpen = this.#applyRegions(line, start);
    this.#flush(line, runs);
    return leftOpen;
  }

  #applyRules(line: Line, start: number): void {
    for (const { pattern, style } of this.#rules) {
      if (this.#engine.isSpent) return;
      for (let at = start; at < line.to && pattern.find(line, at); at = Math.max(pattern.end, pattern.start + 1))
        if (this.#styles[pattern.start - line.from] === 0) this.#paint(line, pattern.start, pattern.end, style);
    }
  }

  #applyRegions(line: Line, start: number): StyledRule | undefined {
    for (let at = start; at <= line.to;) {
      const region = this.#nextRegion(line, at);
      if (!region) break;
      const { pattern, end, style } = region;
      const closes = end?.find(line, pattern.end) ?? false;
      this.#paint(line, pattern.start, closes ? end!.end : line.to, style);
      if (!closes) return region;
      at = Math.max(end!.end, pattern.start + 1);
    }
    return undefined;
  }

  /** The region that starts furthest left on free text. */
  #nextRegion(line: Line, from: number): StyledRule | undefined {
    let first: StyledRule | undefined;
    for (const region of this.#regions) {
      if (this.#engine.isSpent) break;
      const { pattern } = region;
      for (let at = from; pattern.find(line, at); at = pattern.start + 1) {
        if (first && first.pattern.start <= pattern.start) break;
        if (this.#styles[pattern.start - line.from] !== 0) continue;
        first = region;
        break;
      }
    }
    return first;
  }

  #paint(line: Line, from: number, to: number, style: number): void {
    const styles = this.#styles;
    for (let at = from - line.from, end = to - line.from; at < end; at++) styles[at] = style;
  }

  #flush({ from, to }: Line, runs: Runs): void {
    const styles = this.#styles;
    for (let at = 0, length = to - from; at < length;) {
      const style = styles[at]!;
      const start = at;
      do styles[at++] = 0;
      while (at < length && styles[at] === style);
      if (style > 1) runs.paint(from + start, from + at, style - 1);
    }
  }
}
