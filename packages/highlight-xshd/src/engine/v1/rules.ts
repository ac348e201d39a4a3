import type { WordTrie } from '@shoal/highlight/rules';
import type { DelimiterText } from './delimiter-text.js';

/** Words, and for each the number of its look in the palette. */
export interface WordList {
  readonly trie: WordTrie;
  readonly looks: readonly number[];
}

export interface RuleSet {
  readonly delimiters: ReadonlySet<number>;
  /** A code unit, or -1. */
  readonly escape: number;
  readonly spans: readonly Span[];
  keywords: WordList;
  readonly markPrevious: WordList | undefined;
  readonly markFollowing: (WordList & { readonly marksItself: readonly boolean[] }) | undefined;
}

export interface Span {
  readonly begin: DelimiterText;
  readonly end: DelimiterText | undefined;
  readonly singleWord: boolean;
  readonly startOfLine: boolean | undefined;
  readonly stopsAtLineEnd: boolean;
  readonly escape: number;
  /** The end is this one code unit and nothing else, or -1. */
  readonly loneEnd: number;
  readonly look: number;
  readonly beginLook: number;
  readonly endLook: number;
  set: RuleSet | undefined;
}

export interface Rules {
  readonly main: RuleSet;
  readonly plainLook: number;
  readonly digitsLook: number;
}
