export { spellChecking, type SpellCheckingOptions } from './engine/editor/spell-checking.js';
export { createChecker, type Checker } from './engine/hunspell/checker.js';
export type { Dictionary } from './engine/hunspell/dictionary.js';
export { languageProse } from './engine/prose/language-prose.js';
export { markupMarks } from './engine/prose/markup-marks.js';
export { markupProse } from './engine/prose/markup-prose.js';
export type { Prose, ProseRange } from './engine/prose/prose.js';
export { wordsIn, type Word } from './engine/words.js';
