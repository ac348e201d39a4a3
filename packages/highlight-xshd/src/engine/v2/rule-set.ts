import type { FixedLook, Pattern } from '@shoal/highlight/rules';

export interface Rule {
  readonly pattern: Pattern;
  readonly look: FixedLook;
  /** Of several lists of keywords that are searched as one: the look of the word that was found. */
  readonly lookOfWord?: (text: string, from: number, to: number) => FixedLook;
}

/** Its `pattern` is its begin. */
export interface Span extends Rule {
  readonly beginLook: FixedLook;
  readonly end: Pattern | undefined;
  readonly endLook: FixedLook;
  readonly isMultiline: boolean;
  readonly set: RuleSet;
}

export interface Contents {
  readonly spans: readonly Span[];
  readonly rules: readonly Rule[];
}

export class RuleSet {
  /** In the order of the file. A rule set among them is an import. */
  readonly members: (Rule | Span | RuleSet)[] = [];
  #contents: Contents | undefined;

  /** With imports written out. A second import of a set could never win a match, so it is dropped, and circles end. */
  get contents(): Contents {
    if (this.#contents) return this.#contents;
    const [spans, rules]: [Span[], Rule[]] = [[], []];
    const imported = new Set<RuleSet>();
    const pending: (Rule | Span | RuleSet)[] = [this];
    for (let member; (member = pending.pop());) {
      if (!(member instanceof RuleSet)) ('set' in member ? spans : rules).push(member as Span);
      else if (!imported.has(member)) {
        imported.add(member);
        for (const inner of member.members.toReversed()) pending.push(inner);
      }
    }
    return (this.#contents = { spans, rules });
  }
}
