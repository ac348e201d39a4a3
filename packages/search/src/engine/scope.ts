import type { EditorSelection, Text } from '@codemirror/state';
import type { Piece } from './matching.js';

/** Which part of a document to search: all of it, from the first cursor to the end, or each selection. */
export type Scope = 'document' | 'cursor' | 'selection';

export interface Range {
  readonly from: number;
  readonly to: number;
}

export function rangesOf(scope: Scope, doc: Text, { ranges }: EditorSelection): readonly Range[] {
  if (scope === 'selection') return ranges.filter(({ empty }) => !empty);
  return [{ from: scope === 'cursor' ? ranges[0]!.head : 0, to: doc.length }];
}

// Joining the lines is faster than `sliceString`, which builds a string of many parts that then has to be flattened.
export const piecesOf = (doc: Text, ranges: readonly Range[]): Piece[] =>
  ranges.map(({ from, to }) => ({
    from,
    text: (to - from === doc.length ? doc : doc.slice(from, to)).toJSON().join('\n'),
  }));
