import { defineLanguageFacet, Language, languageDataProp, LanguageSupport } from '@codemirror/language';
import { definitionSource, FaultList } from '@shoal/highlight/rules';
import { SourceError, type Fault } from '@shoal/text';
import { generateTables, parserOf } from './compile.js';
import { GuardedParser } from './guarded-parser.js';
import { readHeader, type GrammarMeta } from './header.js';
import { stylesOf } from './styles.js';

/** How to read a grammar. */
export interface GrammarOptions {
  /** What messages call the file. */
  readonly path?: string;
  /** Milliseconds after which compiling is given up. The default is 20,000. */
  readonly timeLimit?: number;
  /** Stops the compiling. */
  readonly signal?: AbortSignal;
}

const defaultPath = 'language.grammar';

/** Does the slow part, and gives the function that reports faults and puts the language together. */
async function prepare(text: string, { path = defaultPath, timeLimit = 20_000, signal }: GrammarOptions) {
  const source = definitionSource(path, text);
  const generated = await generateTables(source, { timeLimit, signal });
  return (faults: FaultList): LanguageSupport | undefined => {
    const { name, commentTokens, styles } = readHeader(source, faults);
    const parser = parserOf(generated, source, faults);
    if (!parser) return undefined;
    const data = defineLanguageFacet({ commentTokens });
    const props = [
      stylesOf(parser, styles, source, faults),
      languageDataProp.add((type) => (type.isTop ? data : undefined)),
    ];
    return new LanguageSupport(new Language(data, new GuardedParser(parser.configure({ props })), [], name));
  };
}

/** Compiles a Lezer grammar, in a worker, to a language. Rejects with a `SourceError` if it is faulty. */
export async function grammarLanguage(text: string, options: GrammarOptions = {}): Promise<LanguageSupport> {
  return FaultList.orThrow(await prepare(text, options))!;
}

/** Reads only the `//!` lines of a grammar. Throws a `SourceError` if one is faulty. */
export function grammarMeta(text: string, { path = defaultPath }: GrammarOptions = {}): GrammarMeta {
  const { name, extensions, fileNames, firstLines } = FaultList.orThrow((faults) =>
    readHeader(definitionSource(path, text), faults),
  );
  return { name, extensions, fileNames, firstLines };
}

/** The faults of a grammar. */
export async function checkGrammar(text: string, options: GrammarOptions = {}): Promise<Fault[]> {
  try {
    return FaultList.check(await prepare(text, options));
  } catch (error) {
    if (error instanceof SourceError) return [error.fault];
    throw error;
  }
}
