/** A rule of a TextMate grammar, as it is written. */
export interface TextMateRule {
  readonly include?: string;
  readonly name?: string;
  readonly contentName?: string;
  readonly match?: string;
  readonly begin?: string;
  readonly end?: string;
  readonly while?: string;
  readonly captures?: TextMateRules;
  readonly beginCaptures?: TextMateRules;
  readonly endCaptures?: TextMateRules;
  readonly whileCaptures?: TextMateRules;
  readonly applyEndPatternLast?: boolean | number;
  readonly patterns?: readonly TextMateRule[];
  readonly repository?: TextMateRules;
}

/** Rules by name, by selector or by the number of a group. */
export type TextMateRules = Readonly<Record<string, TextMateRule>>;

/** A TextMate grammar, as it is written. */
export interface TextMateGrammar {
  readonly scopeName: string;
  readonly name?: string;
  readonly displayName?: string;
  readonly fileTypes?: readonly string[];
  readonly firstLineMatch?: string;
  readonly patterns?: readonly TextMateRule[];
  readonly repository?: TextMateRules;
  readonly injections?: TextMateRules;
  /** Makes it an injection: its patterns are added to other grammars wherever the scopes fit this selector. */
  readonly injectionSelector?: string;
  /** The scope names of the grammars that an injection is for, or `*` for all. */
  readonly injectTo?: readonly string[];
}

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

/** The items of what should be a list of strings. */
export const stringsIn = (value: unknown): string[] =>
  Array.isArray(value) ? value.filter((item) => typeof item === 'string') : [];

/** A member of an object by a name from a file, which must not find what objects inherit. */
export const own = <Value>(table: Readonly<Record<string, Value>> | undefined, name: string): Value | undefined =>
  table && Object.hasOwn(table, name) ? table[name] : undefined;

/** The scope names of the other grammars that a grammar includes. */
export function includedScopes(grammar: TextMateGrammar): Set<string> {
  const scopes = new Set<string>();
  const values: object[] = [grammar];
  for (let value; (value = values.pop());) {
    const { include } = value as TextMateRule;
    if (typeof include === 'string' && /^[^#$]/.test(include)) scopes.add(include.split('#')[0]!);
    for (const member of Object.values(value)) if (isObject(member)) values.push(member);
  }
  scopes.delete(grammar.scopeName);
  return scopes;
}

/** Whether a scope is another, or a more exact form of it: `string.quoted` is a `string`. */
export const isWithin = (scope: string, prefix: string): boolean =>
  scope.startsWith(prefix) && (scope.length === prefix.length || scope[prefix.length] === '.');

export const injectsInto = (
  { injectTo }: { readonly injectTo?: readonly string[] | undefined },
  scopeName: string,
): boolean => stringsIn(injectTo).some((scope) => scope === '*' || isWithin(scopeName, scope));
