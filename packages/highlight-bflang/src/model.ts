import type { XmlElement } from '@shoal/xml';

/** A set of patterns that are looked for together. */
export interface Context {
  /** The characters that end a word. */
  readonly symbols: string;
  readonly highlight: string | undefined;
  /** In document order, on which the table depends. */
  readonly patterns: Pattern[];
}

/** What must hold for a match to act. */
export interface Condition {
  readonly stack: 'contexts' | 'blocks';
  /** The id of a context, or of the pattern that starts a block. */
  readonly id: string;
  /** 0 is the innermost, -1 anywhere. */
  readonly depth: number;
  readonly negated: boolean;
}

/** Something to look for, and what a match does. */
export interface Pattern {
  /** Counts the patterns of one definition from 0. */
  readonly index: number;
  readonly source: string;
  readonly isRegex: boolean;
  readonly ignoreCase: boolean;
  readonly highlight: string | undefined;
  /** The element that it was written as, or that it is a part of. */
  readonly element: XmlElement;
  readonly startsBlock: boolean;
  readonly blockHighlight: string | undefined;
  readonly leaves: number;
  readonly condition: Condition | undefined;
  /** The start of the block that it closes. */
  endsBlock: Pattern | 'innermost' | undefined;
  enters: Context | undefined;
}

/** A definition, read under one set of options. */
export interface Definition {
  readonly name: string;
  readonly top: Context;
  readonly patternCount: number;
  readonly contextsById: ReadonlyMap<string, Context>;
  readonly patternsById: ReadonlyMap<string, Pattern>;
  /** The style of each declared highlight. */
  readonly styles: ReadonlyMap<string, string>;
}
