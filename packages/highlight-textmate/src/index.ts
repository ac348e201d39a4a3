export type { LanguageConfiguration } from './engine/features/configuration.js';
export { scopesAt } from './engine/features/scopes-at.js';
export { checkTextMate, readGrammar, textmate, type TextMateOptions } from './engine/language.js';
export type { TextMateGrammar, TextMateRule, TextMateRules } from './engine/reading/grammar.js';
export { vscodeTheme, type VsCodeThemeOptions } from './engine/themes/read-theme.js';
export type { ConvertedTheme } from './engine/themes/convert.js';
