import { isObject, own, type TextMateGrammar, type TextMateRule, type TextMateRules } from '../reading/grammar.js';

/** Where the names in a rule's includes are looked up. */
interface Environment {
  /** The top rule of the grammar, which `$self` stands for. */
  readonly top: TextMateRule;
  readonly repository: TextMateRules | undefined;
  readonly outer?: Environment;
}

type Placed = readonly [rule: TextMateRule | undefined, environment: Environment];

export type RuleKind = 'match' | 'end' | 'while' | 'list';

export const textOf = (value: unknown): string | undefined =>
  typeof value === 'string' && value !== '' ? value : undefined;

export function kindOf(rule: TextMateRule): RuleKind {
  if (textOf(rule.match)) return 'match';
  return typeof rule.begin !== 'string' ? 'list' : textOf(rule.while) ? 'while' : 'end';
}

/** The captures of a rule's `match` or `begin`, or of its `end` or `while`. */
export function capturesOf(rule: TextMateRule, side: 'opening' | 'closing'): TextMateRules {
  const kind = kindOf(rule);
  const specific = side === 'opening' ? rule.beginCaptures : kind === 'while' ? rule.whileCaptures : rule.endCaptures;
  return (kind !== 'match' && specific) || rule.captures || {};
}

function entriesOf(rule: TextMateRule): readonly TextMateRule[] {
  const { patterns, include } = rule;
  if (patterns === undefined) return include && kindOf(rule) === 'list' ? [{ include }] : [];
  return kindOf(rule) !== 'match' && Array.isArray(patterns) ? patterns : [];
}

/**
 * Says which rules the includes of a language stand for.
 *
 * In VS Code a rule sees the repositories around the place from which it is first included, and not those around the
 * place where it is written. Real grammars show the difference, so all rules are visited here in VS Code's order.
 */
export class Includes {
  readonly top: TextMateRule;
  readonly #grammars = new Map<string, Environment>();
  readonly #environments = new Map<TextMateRule, Environment>();

  /** The first grammar is the language's own. Of several with one scope name, the first counts. */
  constructor(grammars: readonly TextMateGrammar[]) {
    for (const { scopeName: name, patterns = [], repository } of grammars)
      if (!this.#grammars.has(name)) this.#grammars.set(name, { top: { name, patterns }, repository });
    this.top = this.#grammars.get(grammars[0]!.scopeName)!.top;
    this.enter(grammars[0]!.scopeName);
  }

  /** Visits a rule of a grammar, by default its top one, and all that it leads to. It gives that rule. */
  enter(scopeName: string, start?: TextMateRule): TextMateRule {
    const grammar = this.#grammars.get(scopeName)!;
    const pending: Placed[] = [[start ?? grammar.top, grammar]];
    for (let next; (next = pending.pop());) {
      const [rule, outer] = next;
      if (!isObject(rule) || this.#environments.has(rule)) continue;
      const { repository } = rule as TextMateRule;
      const hasRepository = isObject(repository) && kindOf(rule) === 'list';
      const environment = hasRepository ? { top: outer.top, repository, outer } : outer;
      this.#environments.set(rule, environment);
      for (const entry of entriesOf(rule).toReversed()) pending.push(this.#resolve(entry, environment));
      for (const side of ['closing', 'opening'] as const) {
        for (const capture of Object.values(capturesOf(rule, side)).reverse())
          if (capture?.patterns) pending.push([capture, environment]);
      }
    }
    return start ?? grammar.top;
  }

  /** The rules that a rule's `patterns` stand for, with `undefined` for one that is missing. */
  membersOf(rule: TextMateRule): (TextMateRule | undefined)[] {
    const environment = this.#environments.get(rule);
    return environment ? entriesOf(rule).map((entry) => this.#resolve(entry, environment)[0]) : [];
  }

  #resolve(entry: TextMateRule, environment: Environment): Placed {
    const include = textOf(entry?.include);
    if (!include) return [entry, environment];
    if (include === '$base' || include === '$self')
      return [include === '$base' ? this.top : environment.top, environment];
    const hash = include.indexOf('#');
    const start = hash === 0 ? environment : this.#grammars.get(hash < 0 ? include : include.slice(0, hash));
    if (!start || hash < 0) return [start?.top, start ?? environment];
    let found: TextMateRule | undefined;
    for (let place: Environment | undefined = start; place && !found; place = place.outer)
      found = own(place.repository, include.slice(hash + 1));
    return [found, start];
  }
}
