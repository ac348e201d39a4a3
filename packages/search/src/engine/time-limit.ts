// A runaway must be over in five seconds, and Chromium lets a worker that was told to end run for two more.
const shortestTimeLimit = 2800;
/** In a very large text an honest search takes longer than that. */
const charactersPerSecond = 4_000_000;

/** The milliseconds that a search of these pieces may take. */
export function timeLimitFor(pieces: readonly { readonly text: string }[]): number {
  const length = pieces.reduce((sum, { text }) => sum + text.length, 0);
  return Math.max(shortestTimeLimit, 1000 * Math.floor(length / charactersPerSecond));
}
