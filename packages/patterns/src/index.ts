export { compilePattern, type Pattern, type PatternOptions } from './pattern.js';
export { PatternError } from './reading/scanner.js';
export { quotePattern } from './quote.js';
