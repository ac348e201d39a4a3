import { Palette, type Runs } from '@shoal/highlight';
import {
  fixedTags,
  type FixedLook,
  type Line,
  type LineHighlighter,
  type Pattern,
  type PatternEngine,
  type PatternList,
} from '@shoal/highlight/rules';
import { overlay, sameStack, type OpenSpan } from '../engine.js';
import type { Rule, RuleSet, Span } from './rule-set.js';

/** The look of all the spans around a place, laid over each other. */
interface Blend {
  readonly look: FixedLook;
  readonly number: number;
  readonly inner: Map<FixedLook, Blend>;
}

/** What is searched for inside a span, or outside all. */
interface Searches {
  readonly spans: readonly Span[];
  /** The begins of `spans`, and then the end of the open span, which thus loses to a begin at the same place. */
  readonly boundaries: PatternList;
  readonly rules: readonly Rule[];
  readonly rulePatterns: PatternList;
}

interface Frame extends OpenSpan<Span> {
  readonly outer: Frame | undefined;
  readonly searches: Searches;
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
  readonly #outermost: Searches;
  readonly #searchesBySpan = new Map<Span, Searches>();
  readonly #plain: Blend = { look: {}, number: 0, inner: new Map() };
  readonly #blends = new Map<number, Blend>();

  constructor(engine: PatternEngine, main: RuleSet) {
    this.#engine = engine;
    this.#outermost = this.#searchesOf(main, undefined);
  }

  paintLine(line: Line, frame: Frame | undefined, runs: Runs): Frame | undefined {
    this.#engine.beginLine(line);
    /** The spans that began here without taking a character. Each may do so once, or the scan would never move on. */
    let begunEmpty: Set<Span> | undefined;
    let emptyAt = -1;
    for (let at = line.from; ;) {
      const searches = frame?.searches ?? this.#outermost;
      const { spans, boundaries } = searches;
      const blend = frame?.blend ?? this.#plain;
      const depth = frame?.depth ?? 0;
      let index = boundaries.find(line, at);
      for (; index >= 0 && index < spans.length; index = boundaries.findNext(line))
        if (depth < maxDepth && !(boundaries.start === emptyAt && begunEmpty!.has(spans[index]!))) break;
      const opened = index >= 0 && index < spans.length ? spans[index] : undefined;
      const from = index < 0 ? line.to : boundaries.start;
      const to = index < 0 ? line.to : boundaries.end;
      if (at < from) this.#paintRules(partOf(line, at, from), searches, blend, runs);

      if (opened) {
        frame = this.#open(opened, frame);
        runs.paint(from, to, this.#blend(frame.blend, opened.beginLook).number);
        if (from === to) {
          if (emptyAt !== from) begunEmpty = new Set();
          begunEmpty!.add(opened);
          emptyAt = from;
        }
      } else if (index >= 0 || (frame?.span.isMultiline === false && line.endsLine)) {
        runs.paint(from, to, this.#blend(blend, frame!.span.endLook).number);
        frame = frame!.outer;
      } else {
        return frame;
      }
      at = to;
    }
  }

  #open(span: Span, outer: Frame | undefined): Frame {
    this.#engine.spend(frameCost);
    let searches = this.#searchesBySpan.get(span);
    if (!searches) this.#searchesBySpan.set(span, (searches = this.#searchesOf(span.set, span.end)));
    const blend = this.#blend(outer?.blend ?? this.#plain, span.look);
    return { span, outer, searches, blend, depth: (outer?.depth ?? 0) + 1 };
  }

  #searchesOf({ contents: { spans, rules } }: RuleSet, end: Pattern | undefined): Searches {
    const boundaries = this.#engine.list(spans.map(({ pattern }) => pattern).concat(end ?? []));
    return { spans, boundaries, rules, rulePatterns: this.#engine.list(rules.map(({ pattern }) => pattern)) };
  }

  #paintRules(seen: Line, { rules, rulePatterns }: Searches, blend: Blend, runs: Runs): void {
    let at = seen.from;
    while (at < seen.to) {
      let index = rulePatterns.find(seen, at);
      while (index >= 0 && rulePatterns.start === rulePatterns.end) index = rulePatterns.findNext(seen);
      if (index < 0) break;
      const { start, end } = rulePatterns;
      const rule = rules[index]!;
      const look = rule.lookOfWord?.(seen.text, start, end) ?? rule.look;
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
