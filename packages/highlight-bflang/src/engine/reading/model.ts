import type { XmlElement } from '@shoal/xml';

/** A set of patterns that are looked for together. */
export interface Context {
  /** The characters that end a word. */
  readonly symbols: string;
  readonly highlight: string | undefined;
  /** In document order, on which the table depends. */
  readonly patterns: Pattern[];
  /** Missing for the contexts that a tag stands for. */
  readonly element: XmlElement | undefined;
  readonly id: string | undefined;
}

/** What must hold for a match to act, or for a completion to be offered. */
export interface Condition {
  readonly stack: 'contexts' | 'blocks';
  /** The id of a context, or of the pattern that starts a block. */
  readonly id: string;
  /** 0 is the innermost, -1 anywhere. */
  readonly depth: number;
  readonly negated: boolean;
}

/** The groups around an element, innermost first, and what they pass down to every pattern. */
export interface Group {
  readonly element: XmlElement;
  readonly outer: Group | undefined;
  readonly highlight: string | undefined;
  readonly ignoreCase: boolean | undefined;
  readonly isRegex: boolean | undefined;
}

/** Whether a pattern is an `<element>`, or else which part of a `<tag>`. */
export type Role = 'element' | 'tag' | 'tag-end' | 'closing-tag' | 'attribute' | 'value' | 'punctuation';

/** Something to look for, and what a match does. What scanning does not need is read from `element` when it is wanted. */
export interface Pattern {
  /** Its place among the definition's patterns. */
  readonly index: number;
  readonly source: string;
  readonly isRegex: boolean;
  readonly ignoreCase: boolean;
  readonly highlight: string | undefined;
  readonly role: Role;
  /** The element that it was written as, or that it is a part of. */
  readonly element: XmlElement;
  readonly group: Group | undefined;
  readonly startsBlock: boolean;
  readonly blockHighlight: string | undefined;
  readonly condition: Condition | undefined;
  /** The start of the block that it closes. */
  endsBlock: Pattern | 'innermost' | undefined;
  leaves: number;
  enters: Context | undefined;
}

/** What may be said of a new pattern. The rest takes its default. */
export type PatternTraits = Partial<Omit<Pattern, 'index' | 'source' | 'element'>>;
