export { builtInLanguages, type BuiltInLanguage } from './built-in.js';
export { checkGrammar, grammarLanguage, grammarMeta, type GrammarOptions } from './grammar.js';
export type { GrammarMeta } from './header.js';
