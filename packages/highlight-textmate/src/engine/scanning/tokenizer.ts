// Gives each character of a line the scopes that VS Code gives it, which includes how VS Code gets out of a grammar
// that would loop for ever. Positions count the code points of the `LineBuffer`.

import { Palette, type Runs } from '@shoal/highlight';
import type { Line, LineHighlighter } from '@shoal/highlight/rules';
import { LineBuffer, outside } from '../patterns/line.js';
import { registers } from '../patterns/machine.js';
import { Pattern, PatternSet, type PatternPool } from '../patterns/pattern-set.js';
import type { TextMateGrammar } from '../reading/grammar.js';
import { Rules, type Capture, type Closing, type Context, type Rule } from './rules.js';
import { sameScopes, ScopeStack, type ScopeName } from './scopes.js';

/** An open rule. The innermost is all that is remembered from one line to the next. */
export interface Frame {
  readonly parent: Frame | undefined;
  readonly depth: number;
  readonly rule: Rule;
  readonly closing: Closing | undefined;
  /** The scopes of the rule's `begin` and `end`, and of what lies between. */
  readonly nameScopes: ScopeStack;
  readonly scopes: ScopeStack;
  /** Whether `begin` took the line's end. `\G` then matches at the start of a line. */
  readonly tookLineEnd: boolean;
  /** The nearest frame further out whose rule has a `while`. */
  readonly outerWhile: Frame | undefined;
  /** The serial of the line on which it was opened, where the search began, and where `\G` matched before. */
  readonly line: number;
  readonly openedAt: number;
  readonly outerAnchor: number;
  /** Found when it is first needed. */
  context: Context | undefined;
}

/** Steps for each character of a line, and at most. They are counted, not timed, so the load on a machine changes nothing. */
const fuel = { each: 2000, most: 20_000_000 };
/** What a token, and a pattern that is made from the text, count as. */
const cost = { token: 20, closing: 500 };
const maxDepth = 1000;
const maxCaptureDepth = 32;

const innermostWhile = (frame: Frame): Frame | undefined => (frame.rule.kind === 'while' ? frame : frame.outerWhile);

function sameFrames(a: Frame | undefined, b: Frame | undefined): boolean {
  if (!sameScopes(a?.scopes, b?.scopes)) return false;
  for (; a !== b; a = a.parent, b = b.parent) {
    if (!a || !b || a.rule !== b.rule || a.tookLineEnd !== b.tookLineEnd) return false;
    if (a.closing?.pattern.source !== b.closing?.pattern.source) return false;
  }
  return true;
}

/** Its state is `undefined` at the start of the text. */
export class Tokenizer implements LineHighlighter<Frame | undefined> {
  readonly palette: Palette = new Palette();
  readonly startState: undefined = undefined;
  readonly sameState: (a: Frame | undefined, b: Frame | undefined) => boolean = sameFrames;
  readonly #rules: Rules;
  readonly #top: Frame;
  readonly #line = new LineBuffer();
  #runs!: Runs;
  /** How far the line is painted. */
  #painted = 0;
  #captureDepth = 0;
  /** The bounds of the groups of the match in hand. */
  #groups = registers;
  #groupCount = 0;

  constructor(grammar: TextMateGrammar, others: readonly TextMateGrammar[], pool: PatternPool) {
    this.#rules = new Rules(grammar, others, this.palette, pool);
    const { top } = this.#rules;
    const scopes = new ScopeStack(undefined, top.name!);
    this.#top = this.#open(undefined, top, undefined, scopes, scopes, false, -1, -1);
  }

  paintLine({ text, from, to, startsLine, endsLine }: Line, state: Frame | undefined, runs: Runs): Frame {
    const line = this.#line;
    line.read(text, from, to, endsLine, Math.min((to - from + 4) * fuel.each, fuel.most));
    line.startsText = state === undefined;
    this.#runs = runs;
    this.#painted = 0;
    const frame = state ?? this.#top;
    const anchor = frame.tookLineEnd && startsLine ? 0 : -1;
    return startsLine && innermostWhile(frame) ? this.#continueWhiles(frame, anchor) : this.#tokenize(frame, 0, anchor);
  }

  /** Gives the text up to `to` some scopes, as far as it has none yet. */
  #paint(scopes: ScopeStack, to: number): void {
    if (to <= this.#painted) return;
    const { offsets } = this.#line;
    this.#runs.paint(offsets[this.#painted]!, offsets[to]!, scopes.look, scopes);
    this.#painted = to;
  }

  #open(
    parent: Frame | undefined,
    rule: Rule,
    closing: Closing | undefined,
    nameScopes: ScopeStack,
    scopes: ScopeStack,
    tookLineEnd: boolean,
    openedAt: number,
    outerAnchor: number,
  ): Frame {
    const depth = parent ? parent.depth + 1 : 0;
    const outerWhile = parent && innermostWhile(parent);
    const line = this.#line.serial;
    const context = undefined;
    return {
      parent,
      depth,
      rule,
      closing,
      nameScopes,
      scopes,
      tookLineEnd,
      outerWhile,
      line,
      openedAt,
      outerAnchor,
      context,
    };
  }

  /** Each open rule with a `while` must match again, from the outermost inwards. The first that does not is closed. */
  #continueWhiles(frame: Frame, anchor: number): Frame {
    const line = this.#line;
    const whiles: Frame[] = [];
    for (let open = innermostWhile(frame); open; open = open.outerWhile) whiles.push(open);
    let at = 0;
    for (const open of whiles.reverse()) {
      const { rule, scopes } = open;
      const closing = open.closing!;
      line.anchor = at === anchor ? at : -1;
      if ((closing.alone ??= new PatternSet([closing.pattern], this.#rules.pool)).find(line, at) < 0)
        return this.#tokenize(open.parent!, at, anchor);
      anchor = this.#takeMatch(closing.pattern, scopes);
      this.#paintMatch((rule.closingCaptures ??= this.#rules.capturesOf(rule, 'closing')), open, scopes);
      at = Math.max(at, anchor);
    }
    return this.#tokenize(frame, at, anchor);
  }

  /** Takes over the match that the machine has just found, paints what lies before it, and gives its end. */
  #takeMatch({ program }: Pattern, scopes: ScopeStack): number {
    this.#groups = registers;
    this.#groupCount = program.groupCount;
    this.#line.fuel -= cost.token;
    this.#paint(scopes, registers[0]!);
    return registers[1]!;
  }

  /** Paints from `at` to the line's end, and gives the innermost rule that is then open. `\G` matches at `anchor`. */
  #tokenize(frame: Frame, at: number, anchor: number): Frame {
    const line = this.#line;
    const rules = this.#rules;
    for (;;) {
      line.anchor = at === anchor ? at : -1;
      if (at > 0) line.startsText = false;
      const context = (frame.context ??= rules.contextOf(frame.rule, frame.closing, frame.scopes));
      const index = context.patterns.find(line, at);
      if (index < 0) break;
      const rule = context.rules[index];
      const end = this.#takeMatch(rule ? rule.opening! : frame.closing!.pattern, frame.scopes);

      if (!rule) {
        const captures = (frame.rule.closingCaptures ??= rules.capturesOf(frame.rule, 'closing'));
        this.#paintMatch(captures, frame, frame.nameScopes);
        const isFromThisLine = frame.line === line.serial;
        if (end === at && isFromThisLine && frame.openedAt === at) {
          // The rule began and ended without moving, and would do so again. It stays open instead.
          frame = { ...frame, scopes: frame.nameScopes, context: undefined };
          break;
        }
        anchor = isFromThisLine ? frame.outerAnchor : -1;
        frame = frame.parent!;
      } else if (rule.kind === 'match') {
        const scopes = this.#inside(frame.scopes, rule.name);
        this.#paintMatch((rule.openingCaptures ??= rules.capturesOf(rule, 'opening')), frame, scopes);
        if (end === at) {
          // An empty match would be found for ever. The rule around it is closed, and the line is given up.
          const isGroup = frame.parent && !frame.closing;
          if (isGroup) this.#paint(frame.rule.name ? frame.nameScopes.parent! : frame.nameScopes, line.end);
          frame = frame.parent ?? frame;
          break;
        }
      } else {
        const nameScopes = this.#inside(frame.scopes, rule.name);
        const scopes = this.#inside(nameScopes, rule.contentName);
        const opened = this.#open(frame, rule, this.#closingOf(rule), nameScopes, scopes, end === line.end, at, anchor);
        this.#paintMatch((rule.openingCaptures ??= rules.capturesOf(rule, 'opening')), opened, nameScopes);
        if (frame.depth >= maxDepth || (end === at && this.#wasOpenedAt(frame, rule, at))) break;
        frame = opened;
        anchor = end;
      }
      at = end;
    }
    this.#paint(frame.scopes, line.end);
    return frame;
  }

  #wasOpenedAt(innermost: Frame, rule: Rule, at: number): boolean {
    let frame: Frame | undefined = innermost;
    for (; frame?.line === this.#line.serial && frame.openedAt === at; frame = frame.parent)
      if (frame.rule === rule) return true;
    return false;
  }

  #inside(scopes: ScopeStack, name: ScopeName | undefined): ScopeStack {
    return name ? new ScopeStack(scopes, name.for(this.#line, this.#groups, this.#groupCount)) : scopes;
  }

  #closingOf(rule: Rule): Closing {
    if (rule.closing) return rule.closing;
    if (rule.closingHasReferences) return this.#filledClosingOf(rule);
    return (rule.closing = { pattern: this.#rules.pool.get(rule.closingSource), contexts: new Map() });
  }

  #filledClosingOf(rule: Rule): Closing {
    const source = rule.closingSource.replace(/\\(\d+)/g, (_, group: number) => {
      const text = group < this.#groupCount ? this.#line.slice(registers[2 * group]!, registers[2 * group + 1]!) : '';
      return text.replace(/[^\w\x80-\uffff]/g, '\\$&');
    });
    this.#line.fuel -= cost.closing + source.length;
    const closings = (rule.filledClosings ??= new Map<string, Closing>());
    if (!closings.has(source)) {
      if (closings.size >= 200) closings.clear();
      closings.set(source, { pattern: new Pattern(source), contexts: new Map() });
    }
    return closings.get(source)!;
  }

  /** Paints the match in hand: its groups as the captures say, and the rest with `scopes`. */
  #paintMatch(captures: readonly Capture[], frame: Frame, scopes: ScopeStack): void {
    const groupCount = this.#groupCount;
    let groups = this.#groups;
    const end = groups[1]!;
    // The groups that reach past the position, innermost first: their scopes lead back to `scopes`, beside their ends.
    let inner = scopes;
    let ends: number[] | undefined;
    let innerEnd = -1;
    this.#line.fuel -= captures.length;
    for (let index = 0; index < captures.length; index++) {
      const { group, rule, hasPatterns } = captures[index]!;
      if (group >= groupCount) break;
      const from = groups[2 * group]!;
      const to = groups[2 * group + 1]!;
      if (from === to) continue;
      if (from > end) break;
      for (; inner !== scopes && innerEnd <= from; inner = inner.parent!, innerEnd = ends?.pop() ?? -1)
        this.#paint(inner, innerEnd);
      this.#paint(inner, from);
      if (hasPatterns) {
        // The patterns inside the group will overwrite the machine's registers.
        if (groups === registers) this.#groups = groups = registers.slice(0, 2 * groupCount);
        this.#tokenizeGroup(rule, frame, scopes, from, to);
        this.#groups = groups;
        this.#groupCount = groupCount;
      } else if (rule.name) {
        if (inner !== scopes) (ends ??= []).push(innerEnd);
        inner = this.#inside(inner, rule.name);
        innerEnd = to;
      }
    }
    for (; inner !== scopes; inner = inner.parent!, innerEnd = ends?.pop() ?? -1) this.#paint(inner, innerEnd);
    this.#paint(scopes, end);
  }

  /** Tokenizes a group with the patterns of its capture, for which the line ends with the group. */
  #tokenizeGroup(rule: Rule, frame: Frame, outer: ScopeStack, from: number, to: number): void {
    if (this.#captureDepth >= maxCaptureDepth) return;
    const line = this.#line;
    const nameScopes = this.#inside(outer, rule.name);
    const opened = this.#open(
      frame,
      rule,
      undefined,
      nameScopes,
      this.#inside(nameScopes, rule.contentName),
      false,
      from,
      -1,
    );
    const { end, kinds, startsText } = line;
    const kind = kinds[to]!;
    kinds[(line.end = to)] = outside;
    this.#captureDepth++;
    this.#tokenize(opened, from, -1);
    this.#captureDepth--;
    kinds[to] = kind;
    line.end = end;
    line.startsText = startsText;
  }
}
