import type { Palette, Runs } from '@shoal/highlight';
import type { Line, LineHighlighter } from '@shoal/highlight/rules';
import { sameStack, type OpenSpan } from '../engine.js';
import { begin, blank, Context, delimiter, end, escape, number } from './context.js';
import { numberEnd } from './numbers.js';
import type { Rules, Span } from './rules.js';

type Stack = OpenSpan<Context> | undefined;

/** How many characters of Begin and End texts may be compared for each character of a line, and in all. */
const comparisons = { each: 500, most: 10_000_000 };
const none = -1;

/** Reads a line as words, numbers, and the Begins and Ends of spans. */
export class WordHighlighter implements LineHighlighter<Stack> {
  readonly palette: Palette;
  readonly startState: undefined = undefined;
  readonly sameState: (a: Stack, b: Stack) => boolean = sameStack;
  readonly #digitsLook: number;
  readonly #outside: Context;
  readonly #contexts = new Map<Span, Context>();
  #runs!: Runs;
  #fuel = 0;
  /** The last piece is held back, for a marker after it may still change its look. */
  #heldFrom = 0;
  #heldTo = 0;
  #heldLook = 0;
  #isMarkable = false;
  /** The look of the blanks after the held piece. */
  #gapLook = 0;
  #waitingLook = none;

  constructor(palette: Palette, { main, plainLook, digitsLook }: Rules) {
    this.palette = palette;
    this.#digitsLook = digitsLook;
    this.#outside = new Context(undefined, main, plainLook);
  }

  paintLine(line: Line, stack: Stack, runs: Runs): Stack {
    const { text, from, to } = line;
    let context = stack?.span ?? this.#outside;
    let word = from;
    let emptyBeginAt = none;
    let indentEnd = from;
    while (indentEnd < to && (text.charCodeAt(indentEnd) === 32 || text.charCodeAt(indentEnd) === 9)) indentEnd++;
    this.#runs = runs;
    this.#fuel = Math.min(comparisons.each * (to - from), comparisons.most);
    this.#heldFrom = this.#heldTo = from;
    this.#holdUnmarkable(from, from, 0, context);

    for (let at = (word = indentEnd); at < to;) {
      const code = text.charCodeAt(at);
      const roles = code < 128 ? context.roles[code]! : context.rolesOf(code);
      if (roles === 0) {
        at++;
        continue;
      }
      if (roles === blank) {
        if (word < at) this.#finishWord(text, word, at, context);
        word = ++at;
        continue;
      }
      const { span } = context;
      if (roles & escape && (code !== span?.loneEnd || (at + 1 < to && text.charCodeAt(at + 1) === code))) {
        this.#finishWord(text, word, (at = Math.min(at + 2, to)), context);
        word = at;
        continue;
      }
      const afterNumber = roles & number && word === at ? numberEnd(text, at, to) : at;
      if (afterNumber > at) {
        this.#holdUnmarkable(at, afterNumber, this.#digitsLook, context);
        word = at = afterNumber;
        continue;
      }
      if (roles & end && (this.#fuel -= span!.end!.cost) >= 0 && span!.end!.matches(line, at)) {
        if (word < at) this.#finishWord(text, word, at, context);
        stack = stack!.outer;
        context = stack?.span ?? this.#outside;
        this.#holdUnmarkable(at, (word = at += span!.end!.literal.length), span!.endLook, context);
        continue;
      }
      const opened =
        roles & begin && at !== emptyBeginAt
          ? this.#spanAt(
              line,
              at,
              context.openers[code] ?? context.set!.spans,
              word < at,
              line.startsLine && at === indentEnd,
            )
          : undefined;
      if (opened) {
        if (word < at) this.#finishWord(text, word, at, context);
        if (opened.begin.literal === '') emptyBeginAt = at;
        stack = { span: (context = this.#contextOf(opened)), outer: stack };
        this.#holdUnmarkable(at, (word = at += opened.begin.literal.length), opened.beginLook, context);
      } else if (roles & delimiter) {
        if (word < at) this.#finishWord(text, word, at, context);
        this.#finishWord(text, at, (word = ++at), context);
      } else {
        at++;
      }
    }
    if (word < to) this.#finishWord(text, word, to, context);
    this.#hold(to, to, 0, false);
    while (line.endsLine && stack?.span.span!.stopsAtLineEnd) stack = stack.outer;
    return stack;
  }

  #spanAt(line: Line, at: number, spans: readonly Span[], isInWord: boolean, isFirst: boolean): Span | undefined {
    for (const span of spans) {
      if ((this.#fuel -= span.begin.cost) < 0) break;
      if ((span.singleWord && isInWord) || span.startOfLine === !isFirst) continue;
      if (span.begin.matches(line, at)) return span;
    }
    return undefined;
  }

  #contextOf(span: Span): Context {
    let context = this.#contexts.get(span);
    if (!context) this.#contexts.set(span, (context = new Context(span, span.set, span.look)));
    return context;
  }

  #finishWord(text: string, from: number, to: number, { span, set, look: spanLook }: Context): void {
    if (!set) return this.#hold(from, to, spanLook, true);
    const { keywords, markPrevious, markFollowing } = set;
    if (markPrevious && this.#isMarkable) {
      const marker = markPrevious.trie.indexOf(text, from, to);
      if (marker >= 0) this.#heldLook = markPrevious.looks[marker]!;
    }
    const keyword = keywords.trie.indexOf(text, from, to);
    const waiting = this.#waitingLook;
    let look = waiting !== none ? waiting : keyword >= 0 ? keywords.looks[keyword]! : spanLook;
    if (markFollowing) {
      const marker = markFollowing.trie.indexOf(text, from, to);
      this.#waitingLook = marker >= 0 ? markFollowing.looks[marker]! : none;
      if (marker >= 0 && markFollowing.marksItself[marker]) look = this.#waitingLook;
    }
    this.#hold(from, to, look, keyword < 0 && (span !== undefined || waiting === none));
  }

  #holdUnmarkable(from: number, to: number, look: number, after: Context): void {
    this.#hold(from, to, look, false);
    this.#waitingLook = none;
    this.#gapLook = after.look;
  }

  #hold(from: number, to: number, look: number, isMarkable: boolean): void {
    if (this.#heldLook !== 0) this.#runs.paint(this.#heldFrom, this.#heldTo, this.#heldLook);
    if (this.#gapLook !== 0) this.#runs.paint(this.#heldTo, from, this.#gapLook);
    this.#heldFrom = from;
    this.#heldTo = to;
    this.#heldLook = look;
    this.#isMarkable = isMarkable;
  }
}
