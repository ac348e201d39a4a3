export { createChecker, type Checker } from './checker.js';
export type { Dictionary } from './dictionary.js';
export { languageProse } from './language-prose.js';
export { markupMarks } from './markup-marks.js';
export { markupProse } from './markup-prose.js';
export type { Prose, ProseRange } from './prose.js';
export { wordsIn, type Word } from './words.js';
