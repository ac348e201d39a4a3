import { Parser, Tree, type Input, type PartialParse, type TreeFragment } from '@lezer/common';
import { ContextTracker, type LRParser } from '@lezer/lr';

/** How often the text may be read over, beyond a first allowance of characters. */
const reading = { times: 100, free: 5_000_000 };
/** Shifts and reductions without moving on. A loop over an empty token, such as `@eof`, never does. */
const maxActions = 200_000;
const chunkSize = 256;

class Runaway extends Error {}

/**
 * Keeps the time of an untrusted grammar proportional to the text. A token that looks far ahead from every position
 * would make it quadratic, and an empty one endless. A text on which that happens is left plain.
 */
export class GuardedParser extends Parser {
  readonly #parser: LRParser;
  #actions = 0;

  constructor(parser: LRParser) {
    super();
    const count = (): null => {
      if (++this.#actions > maxActions) throw new Runaway();
      return null;
    };
    this.#parser = parser.configure({
      contextTracker: new ContextTracker({ start: null, shift: count, reduce: count, strict: false }),
    });
  }

  createParse(
    input: Input,
    fragments: readonly TreeFragment[],
    ranges: readonly { from: number; to: number }[],
  ): PartialParse {
    const [from, to] = [ranges[0]!.from, ranges.at(-1)!.to];
    let allowance = reading.free + reading.times * (to - from);
    const metered: Input = {
      length: input.length,
      lineChunks: false,
      read: (start, end) => input.read(start, end),
      chunk(start) {
        if ((allowance -= chunkSize) < 0) throw new Runaway();
        return input.read(start, Math.min(start + chunkSize, input.length));
      },
    };
    const inner = this.#parser.startParse(metered, fragments, ranges);
    return {
      get parsedPos() {
        return inner.parsedPos;
      },
      get stoppedAt() {
        return inner.stoppedAt;
      },
      stopAt: (position) => inner.stopAt(position),
      advance: () => {
        this.#actions = 0;
        try {
          return inner.advance();
        } catch (error) {
          if (error instanceof Runaway) return new Tree(this.#parser.topNode, [], [], to - from);
          throw error;
        }
      },
    };
  }
}
