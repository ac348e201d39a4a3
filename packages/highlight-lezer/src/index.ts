export { builtInLanguages, type BuiltInLanguage } from './engine/built-in.js';
export { checkGrammar, grammarLanguage, grammarMeta, type GrammarOptions } from './engine/grammar.js';
export type { GrammarMeta } from './engine/header.js';
