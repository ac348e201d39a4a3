// Folding and matching brackets need to know which blocks are open at a place, and should not scan the whole document
// to find out. So the scanner keeps a log for each chunk, of the blocks that open and close in it. A block that does
// both is dropped from the log, as it means nothing to other chunks. For `a) (b) {c`, the log holds the first `)` and
// the `{`. `Outline` replays the logs to follow blocks across the document.
//
// A log is a flat list of numbers, two for each entry: the index of the pattern that matched, and the offset of the
// match in the chunk. Whether an entry opens or closes a block follows from its pattern.

import type { Pattern } from '../reading/model.js';

/** Writes the log of one chunk after another. */
export class BlockLog {
  /** Only the first `#length` numbers count. The array is used again for each chunk. */
  readonly #entries: number[] = [];
  #length = 0;
  /**
   * Where the entries after the last unpaired end begin. That end may have closed the blocks before it, along with one
   * from an earlier chunk, so no later end can be paired with them here.
   */
  #firstPairable = 0;

  open(pattern: Pattern, at: number): void {
    this.#append(pattern, at);
  }

  /** Drops the innermost block that `start` opened, and those inside it. If there is none, the end is logged. */
  close(pattern: Pattern, start: Pattern | 'innermost', at: number): void {
    for (let index = this.#length - 2; index >= this.#firstPairable; index -= 2) {
      if (start === 'innermost' || this.#entries[index] === start.index) {
        this.#length = index;
        return;
      }
    }
    this.#append(pattern, at);
    this.#firstPairable = this.#length;
  }

  /** Hands over the log, and begins a new one. */
  take(): readonly number[] {
    const entries = this.#entries.slice(0, this.#length);
    this.#length = this.#firstPairable = 0;
    return entries;
  }

  #append(pattern: Pattern, at: number): void {
    this.#entries[this.#length++] = pattern.index;
    this.#entries[this.#length++] = at;
  }
}
