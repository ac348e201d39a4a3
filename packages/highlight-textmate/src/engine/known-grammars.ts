import type { LanguageSupport } from '@codemirror/language';
import type { LanguageConfiguration } from './features/configuration.js';
import { languageOf } from './language.js';
import { PatternPool } from './patterns/pattern-set.js';
import { includedScopes, injectsInto, type TextMateGrammar } from './reading/grammar.js';

/** A grammar that can be had by its scope name. */
export interface KnownGrammar {
  readonly name: string;
  readonly scopeName: string;
  /** For an injection: the grammars that it is for. It counts in place of what the grammar itself says. */
  readonly injectTo?: readonly string[] | undefined;
  /** With a pool, a grammar from a file is checked, and its first error is thrown. */
  load(pool?: PatternPool): Promise<TextMateGrammar>;
  configuration?(): Promise<LanguageConfiguration | undefined>;
}

/**
 * Loads the grammars that one includes, directly or not, and those that are injected into it. Of several with one scope
 * name the first counts, and one that cannot be read counts as missing.
 */
export async function loadOthers(grammar: TextMateGrammar, known: readonly KnownGrammar[]): Promise<TextMateGrammar[]> {
  const loaded = new Map<string, TextMateGrammar | undefined>([[grammar.scopeName, undefined]]);
  async function load(scopeName: string): Promise<void> {
    if (loaded.has(scopeName)) return;
    loaded.set(scopeName, undefined);
    const source = known.find((candidate) => candidate.scopeName === scopeName);
    const other = await source?.load().catch(() => undefined);
    loaded.set(scopeName, other && { ...other, injectTo: source!.injectTo ?? [] });
    if (other) await Promise.all([...includedScopes(other)].map(load));
  }
  const guests = known.filter((other) => injectsInto(other, grammar.scopeName)).map(({ scopeName }) => scopeName);
  await Promise.all([...guests, ...includedScopes(grammar)].map(load));
  return [...loaded.values()].filter((other) => other !== undefined);
}

export async function loadLanguage(own: KnownGrammar, known: readonly KnownGrammar[]): Promise<LanguageSupport> {
  const pool = new PatternPool();
  const grammar = await own.load(pool);
  const others = await loadOthers(grammar, known);
  async function configurationOf({ scopeName }: TextMateGrammar): Promise<LanguageConfiguration | undefined> {
    const source = known.find((candidate) => candidate.scopeName === scopeName && candidate.configuration);
    return source?.configuration!().catch(() => undefined);
  }
  const entries = await Promise.all(others.map(async (other) => [other.scopeName, await configurationOf(other)]));
  const configuration = (await own.configuration?.()) ?? (await configurationOf(grammar));
  return languageOf(grammar, { name: own.name, others, configuration, embedded: Object.fromEntries(entries) }, pool);
}
