import { isLiteral, plainText, type Query } from './query.js';

type Pieces = readonly { readonly text: string }[];

// A runaway must be over in five seconds, and Chromium lets a worker that was told to end run for two more.
const shortestTimeLimit = 2800;
/** In a very large text an honest search takes longer than that. */
const charactersPerSecond = 4_000_000;
/** Whatever may repeat, choose or refer back. A pattern without these has only one way to match at each offset. */
const branching = /[*+?{|]|\\[\dgkRX]/;
/** In the worst case, such a pattern or a plain text is compared whole at each offset. */
const mostComparisons = 200_000_000;
/** To record a match takes about as long as this many comparisons, and each offset may have one. */
const matchCost = 10;

const lengthOf = (pieces: Pieces): number => pieces.reduce((sum, { text }) => sum + text.length, 0);

/** The milliseconds that a search of these pieces may take. */
export function timeLimitFor(pieces: Pieces): number {
  return Math.max(shortestTimeLimit, 1000 * Math.floor(lengthOf(pieces) / charactersPerSecond));
}

/** Whether a search ends well within its time limit whatever the pieces hold, so that nothing has to stop it. */
export function isSurelyBrief(pieces: Pieces, query: Query): boolean {
  const source = plainText(query.search, false, '');
  if (!isLiteral(query) && branching.test(source)) return false;
  return lengthOf(pieces) * (source.length + matchCost) <= mostComparisons;
}
