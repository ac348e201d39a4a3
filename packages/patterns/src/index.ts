export { compilePattern, type Pattern, type PatternOptions } from './pattern.js';
export { posixToPerl, type PosixToPerlOptions } from './posix-to-perl.js';
export { PatternError } from './reading/scanner.js';
export { quotePattern } from './quote.js';
export type { RequiredTexts } from './required-texts.js';
