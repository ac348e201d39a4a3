import { Palette, type Runs } from '@shoal/highlight';
import { fixedTags, type FixedLook, type Line, type LineHighlighter, type PatternEngine } from '@shoal/highlight/rules';
import { overlay, sameStack, type OpenSpan } from '../engine.js';
import type { Rule, RuleSet, Span } from './rule-set.js';

/** The look of all the spans around a place, laid over each other. */
interface Blend {
  readonly look: FixedLook;
  readonly number: number;
  readonly inner: Map<FixedLook, Blend>;
}

interface Frame extends OpenSpan<Span> {
  readonly outer: Frame | undefined;
  readonly blend: Blend;
  readonly depth: number;
}

/** What opening a span costs of a line's steps. */
const frameCost = 20;
/** Spans of no width could otherwise fill the memory. */
const maxDepth = 200_000;

/** Rules see nothing but the text between two boundaries, whose ends are for them those of a line. */
const partOf = (line: Line, from: number, to: number): Line => ({
  text: line.text,
  from,
  to,
  startsLine: line.startsLine || from > line.from,
  endsLine: line.endsLine || to < line.to,
});

/** Finds the boundaries of spans first, and runs the rules on the text between them. */
export class PatternHighlighter implements LineHighlighter<Frame | undefined> {
  readonly palette: Palette = new Palette();
  readonly startState: undefined = undefined;
  readonly sameState: (a: Frame | undefined, b: Frame | undefined) => boolean = sameStack;
  readonly #engine: PatternEngine;
  readonly #main: RuleSet;
  readonly #plain: Blend = { look: {}, number: 0, inner: new Map() };
  readonly #blends = new Map<number, Blend>();

  constructor(engine: PatternEngine, main: RuleSet) {
    this.#engine = engine;
    this.#main = main;
  }

  paintLine(line: Line, frame: Frame | undefined, runs: Runs): Frame | undefined {
    this.#engine.beginLine(line);
    /** The spans that began here without taking a character. Each may do so once, or the scan would never move on. */
    let begunEmpty: Set<Span> | undefined;
    let emptyAt = -1;
    for (let at = line.from; ;) {
      const { spans, rules } = (frame?.span.set ?? this.#main).contents;
      const blend = frame?.blend ?? this.#plain;
      let opened: Span | undefined;
      const depth = frame?.depth ?? 0;
      for (const span of spans) {
        if (this.#engine.isSpent || depth === maxDepth) break;
        const from = at === emptyAt && begunEmpty!.has(span) ? at + 1 : at;
        if (span.pattern.find(line, from) && (!opened || span.pattern.start < opened.pattern.start)) opened = span;
      }
      const end = frame?.span.end?.find(line, at) ? frame.span.end : undefined;
      const isEnding = end !== undefined || (frame?.span.isMultiline === false && line.endsLine);
      if (opened && isEnding && opened.pattern.start > (end?.start ?? line.to)) opened = undefined;
      const boundary = opened?.pattern ?? end;
      const [from, to] = boundary ? [boundary.start, boundary.end] : [line.to, line.to];
      if (at < from) this.#paintRules(partOf(line, at, from), rules, blend, runs);

      if (opened) {
        this.#engine.spend(frameCost);
        frame = { span: opened, outer: frame, blend: this.#blend(blend, opened.look), depth: depth + 1 };
        runs.paint(from, to, this.#blend(frame.blend, opened.beginLook).number);
        if (from === to) {
          if (emptyAt !== from) begunEmpty = new Set();
          begunEmpty!.add(opened);
          emptyAt = from;
        }
      } else if (isEnding) {
        runs.paint(from, to, this.#blend(blend, frame!.span.endLook).number);
        frame = frame!.outer;
      } else {
        return frame;
      }
      at = to;
    }
  }

  #paintRules(seen: Line, rules: readonly Rule[], blend: Blend, runs: Runs): void {
    let at = seen.from;
    while (at < seen.to) {
      let first: Rule | undefined;
      for (const rule of rules) {
        if (this.#engine.isSpent) break;
        const { pattern } = rule;
        let isFound = pattern.find(seen, at);
        while (isFound && pattern.start === pattern.end) isFound = pattern.find(seen, pattern.start + 1);
        if (isFound && (!first || pattern.start < first.pattern.start)) first = rule;
      }
      if (!first) break;
      const { start, end } = first.pattern;
      const look = first.lookOfWord?.(seen.text, start, end) ?? first.look;
      runs.paint(at, start, blend.number);
      runs.paint(start, (at = end), this.#blend(blend, look).number);
    }
    runs.paint(at, seen.to, blend.number);
  }

  #blend(under: Blend, over: FixedLook): Blend {
    let blend = under.inner.get(over);
    if (!blend) {
      const look = overlay(under.look, over);
      const number = this.palette.of(fixedTags(look));
      blend = this.#blends.get(number) ?? { look, number, inner: new Map() };
      this.#blends.set(number, blend);
      under.inner.set(over, blend);
    }
    return blend;
  }
}
