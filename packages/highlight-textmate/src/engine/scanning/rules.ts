// Turns the rules of a grammar, and of those that it includes, into what the tokenizer works with. Everything is done
// on first use, since a text reaches only a small part of a large grammar.

import type { Palette } from '@shoal/highlight';
import { PatternSet, type Pattern, type PatternPool } from '../patterns/pattern-set.js';
import { injectsInto, isObject, type TextMateGrammar, type TextMateRule } from '../reading/grammar.js';
import { capturesOf, Includes, kindOf, textOf, type RuleKind } from './includes.js';
import { ScopeName, type ScopeStack } from './scopes.js';
import { Selectors, type Progress, type Selector } from './selectors.js';

/** What is done with one group of a match. */
export interface Capture {
  readonly group: number;
  readonly rule: Rule;
  /** Whether the group's text is tokenized with the rule's patterns. */
  readonly hasPatterns: boolean;
}

/** The patterns that are in force inside a rule, in order of precedence. */
export interface Context {
  readonly patterns: PatternSet;
  /** The rule of each pattern, and `undefined` for the one that ends the open rule. */
  readonly rules: readonly (Rule | undefined)[];
}

/** An `end` or a `while`, with the text of the groups that it refers to filled in. */
export interface Closing {
  readonly pattern: Pattern;
  /** The pattern on its own, for a `while`. */
  alone?: PatternSet;
  /** The contexts of the rule, by the injections that apply. */
  readonly contexts: Contexts;
}

type Contexts = Map<readonly Injection[], Context>;

interface Injection extends Selector {
  readonly rule: Rule;
}

/** A longer chain of includes is cut off, before it overflows the stack. */
const maxIncludeDepth = 500;

export class Rule {
  readonly written: TextMateRule;
  readonly kind: RuleKind;
  readonly name: ScopeName | undefined;
  readonly contentName: ScopeName | undefined;
  /** The source of `end` or `while`, and whether it refers to the groups of `begin`. */
  readonly closingSource: string;
  readonly closingHasReferences: boolean;
  /** These are set when the rule is first needed. */
  opening: Pattern | undefined = undefined;
  closing: Closing | undefined = undefined;
  openingCaptures: readonly Capture[] | undefined = undefined;
  closingCaptures: readonly Capture[] | undefined = undefined;
  isMissing: boolean | undefined = undefined;
  /** For a rule with no closing pattern: the top of a grammar, or a group with patterns. */
  contexts: Contexts | undefined = undefined;
  /** By their sources. */
  filledClosings: Map<string, Closing> | undefined = undefined;

  constructor(written: TextMateRule, palette: Palette) {
    this.written = written;
    this.kind = kindOf(written);
    [this.name, this.contentName] = [written.name, written.contentName].map((text) =>
      textOf(text) ? new ScopeName(text!, palette) : undefined,
    );
    const closing = this.kind === 'while' ? written.while : written.end;
    this.closingSource = typeof closing === 'string' ? closing : '(*FAIL)';
    this.closingHasReferences = /\\\d/.test(this.closingSource);
  }
}

export class Rules {
  readonly top: Rule;
  readonly pool: PatternPool;
  readonly #palette: Palette;
  readonly #includes: Includes;
  readonly #rules = new Map<TextMateRule, Rule>();
  readonly #selectors = new Selectors();
  readonly #injections: readonly Injection[];
  readonly #injectionsByProgress = new Map<Progress, readonly Injection[]>();
  readonly #injectionLists = new Map<string, readonly Injection[]>();

  /** Of several grammars with one scope name, the first counts. */
  constructor(grammar: TextMateGrammar, others: readonly TextMateGrammar[], palette: Palette, pool: PatternPool) {
    this.pool = pool;
    this.#palette = palette;
    const includes = (this.#includes = new Includes([grammar, ...others]));
    this.top = this.#ruleOf(includes.top)!;

    const inject = (selector: string, rule: Rule | undefined): Injection[] =>
      rule ? this.#selectors.read(selector).map((read) => ({ ...read, rule })) : [];
    const written = Object.entries(isObject(grammar.injections) ? grammar.injections : {});
    const guests = others.filter(
      (other) => other.scopeName !== grammar.scopeName && injectsInto(other, grammar.scopeName),
    );
    this.#injections = [
      ...written.flatMap(([selector, rule]) =>
        inject(selector, this.#ruleOf(rule && includes.enter(grammar.scopeName, rule))),
      ),
      ...guests.flatMap((guest) =>
        inject(textOf(guest.injectionSelector) ?? '', this.#ruleOf(includes.enter(guest.scopeName))),
      ),
    ].sort((a, b) => a.priority - b.priority);
  }

  /** The patterns in force inside a rule, where the text has some scopes. */
  contextOf(rule: Rule, closing: Closing | undefined, scopes: ScopeStack): Context {
    const injections = this.#injections.length === 0 ? this.#injections : this.#injectionsAt(scopes);
    const contexts = closing?.contexts ?? (rule.contexts ??= new Map());
    let context = contexts.get(injections);
    if (!context) contexts.set(injections, (context = this.#makeContext(rule, closing, injections)));
    return context;
  }

  capturesOf({ written }: Rule, side: 'opening' | 'closing'): Capture[] {
    const captures = Object.entries(capturesOf(written, side)).flatMap(([name, capture]) => {
      const [group, rule] = [parseInt(name, 10), this.#ruleOf(capture)];
      return rule && group >= 0 ? { group, rule, hasPatterns: Boolean(capture.patterns) } : [];
    });
    return captures.sort((a, b) => a.group - b.group);
  }

  #ruleOf(written: TextMateRule | undefined): Rule | undefined {
    if (!isObject(written)) return undefined;
    let rule = this.#rules.get(written);
    if (!rule) this.#rules.set(written, (rule = new Rule(written, this.#palette)));
    return rule;
  }

  /** A rule whose patterns are all missing is left out, so a block of a language that is not there is not entered. */
  #isMissing(rule: Rule | undefined, depth = 0): boolean {
    if (!rule) return true;
    if (rule.isMissing !== undefined || depth > maxIncludeDepth) return rule.isMissing ?? false;
    // A rule that leads back to itself counts as there.
    rule.isMissing = false;
    const members = this.#includes.membersOf(rule.written);
    return (rule.isMissing =
      members.length > 0 && members.every((member) => this.#isMissing(this.#ruleOf(member), depth + 1)));
  }

  #injectionsAt(scopes: ScopeStack): readonly Injection[] {
    const progress = scopes.progressIn(this.#selectors);
    let injections = this.#injectionsByProgress.get(progress);
    if (injections) return injections;
    const applies = this.#injections.map((injection) => this.#selectors.matches(injection, progress));
    const key = applies.join();
    injections = this.#injectionLists.get(key) ?? this.#injections.filter((_, index) => applies[index]);
    this.#injectionLists.set(key, injections);
    this.#injectionsByProgress.set(progress, injections);
    return injections;
  }

  #makeContext(open: Rule, closing: Closing | undefined, injections: readonly Injection[]): Context {
    const rules: (Rule | undefined)[] = [];
    const seen = new Set<Rule>();
    const addInside = (outer: Rule, depth: number): void => {
      for (const member of depth > maxIncludeDepth ? [] : this.#includes.membersOf(outer.written)) {
        const rule = this.#ruleOf(member);
        if (!this.#isMissing(rule)) add(rule!, depth + 1);
      }
    };
    function add(rule: Rule, depth: number): void {
      if (seen.has(rule)) return;
      seen.add(rule);
      if (rule.kind === 'list') addInside(rule, depth);
      else rules.push(rule);
    }

    // Of matches at one position the first in this order wins, so one search serves the rule and its injections.
    const endsLast = Boolean(open.written.applyEndPatternLast);
    for (const { priority, rule } of injections) if (priority < 0) add(rule, 0);
    if (open.kind === 'end' && closing && !endsLast) rules.push(undefined);
    if (open.kind === 'match') add(open, 0);
    else addInside(open, 0);
    if (open.kind === 'end' && closing && endsLast) rules.push(undefined);
    for (const { priority, rule } of injections) if (priority >= 0) add(rule, 0);

    const patternOf = (rule: Rule): Pattern =>
      (rule.opening ??= this.pool.get(rule.kind === 'match' ? rule.written.match! : rule.written.begin!));
    const patterns = rules.map((rule) => (rule ? patternOf(rule) : closing!.pattern));
    return { patterns: new PatternSet(patterns, this.pool), rules };
  }
}
