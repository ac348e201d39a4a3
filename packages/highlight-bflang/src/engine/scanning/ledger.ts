import type { Pattern } from '../reading/model.js';

/**
 * Records the starts and ends of blocks in one chunk, and strikes out each pair that closes whatever came before the
 * chunk. The rest, as pairs of a pattern's index and the offset of its match, is enough to follow blocks across the document.
 */
export class Ledger {
  readonly #pairs: number[] = [];
  #length = 0;
  /** What lies below this may have been closed by an end whose start is in an earlier chunk. */
  #floor = 0;

  open(pattern: Pattern, at: number): void {
    this.#pairs[this.#length++] = pattern.index;
    this.#pairs[this.#length++] = at;
  }

  close(pattern: Pattern, start: Pattern | 'innermost', at: number): void {
    for (let place = this.#length - 2; place >= this.#floor; place -= 2) {
      if (start === 'innermost' || this.#pairs[place] === start.index) return void (this.#length = place);
    }
    this.open(pattern, at);
    this.#floor = this.#length;
  }

  /** Hands over the record, and begins a new one. */
  take(): readonly number[] {
    const pairs = this.#pairs.slice(0, this.#length);
    this.#length = this.#floor = 0;
    return pairs;
  }
}
