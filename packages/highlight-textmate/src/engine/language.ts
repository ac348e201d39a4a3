import { LanguageSupport } from '@codemirror/language';
import { scannerLanguage } from '@shoal/highlight';
import { FaultList, lineScanner } from '@shoal/highlight/rules';
import type { Fault } from '@shoal/text';
import { commentSupport, pairData, type LanguageConfiguration } from './features/configuration.js';
import { foldingSupport } from './features/folding.js';
import { indentation } from './features/indentation.js';
import { scannerData } from './features/scopes-at.js';
import { PatternPool } from './patterns/pattern-set.js';
import { checkRules, grammarIn } from './reading/check-grammar.js';
import { readDataFile, type DataFile } from './reading/data-file.js';
import type { TextMateGrammar } from './reading/grammar.js';
import { Tokenizer } from './scanning/tokenizer.js';

/** How to read a grammar. */
export interface TextMateOptions {
  /** What messages call the file. */
  readonly path?: string;
  /** The language's name. The default is the grammar's. */
  readonly name?: string;
  /** The grammars that this one may include, and injections into it. Of several with one scope name, the first counts. */
  readonly others?: readonly TextMateGrammar[];
  /** Comments, brackets, indentation and folding markers. */
  readonly configuration?: LanguageConfiguration | undefined;
  /** The configurations of embedded languages by scope name, such as `source.js`. Their comments are used inside them. */
  readonly embedded?: Readonly<Record<string, LanguageConfiguration | undefined>>;
}

const defaultPath = 'grammar.tmLanguage.json';

export const nameOf = ({ displayName, name, scopeName }: TextMateGrammar): string =>
  [displayName, name].find((text) => typeof text === 'string' && text !== '') ?? scopeName;

/** Throws the first error of a grammar. The pool keeps the patterns, so checking them is not done in vain. */
export function checkedGrammar(file: DataFile, pool: PatternPool): TextMateGrammar {
  FaultList.orThrow((faults) => checkRules(file, faults, pool));
  return grammarIn(file);
}

export function languageOf(grammar: TextMateGrammar, options: TextMateOptions, pool: PatternPool): LanguageSupport {
  const { name = nameOf(grammar), others = [], configuration = {}, embedded = {} } = options;
  const scanner = lineScanner(new Tokenizer(grammar, others, pool));
  const { service, indentOnInput } = indentation(configuration);
  const language = scannerLanguage(name, scanner, {
    [scannerData]: scanner,
    indentOnInput,
    ...pairData(configuration),
  });
  return new LanguageSupport(language, [
    commentSupport(configuration, embedded),
    service,
    foldingSupport(configuration),
  ]);
}

/** Reads the text of a grammar, as JSON or as a property list. Throws a `SourceError` if it is malformed. */
export function readGrammar(text: string, { path = defaultPath }: Pick<TextMateOptions, 'path'> = {}): TextMateGrammar {
  return grammarIn(readDataFile({ path, text }));
}

/**
 * Makes a language of a TextMate grammar. A text is checked first, and its first error is thrown as a `SourceError`.
 * An object is taken as it is, which starts faster; a faulty pattern in it matches nothing.
 */
export function textmate(grammar: string | TextMateGrammar, options: TextMateOptions = {}): LanguageSupport {
  const pool = new PatternPool();
  const { path = defaultPath } = options;
  const read = typeof grammar === 'string' ? checkedGrammar(readDataFile({ path, text: grammar }), pool) : grammar;
  return languageOf(read, options, pool);
}

/** The faults of a grammar. Includes are looked up in `others`. */
export function checkTextMate(text: string, { path = defaultPath, others = [] }: TextMateOptions = {}): Fault[] {
  const find = (scope: string) => others.find(({ scopeName }) => scopeName === scope);
  return FaultList.check((faults) => checkRules(readDataFile({ path, text }), faults, new PatternPool(), find));
}
