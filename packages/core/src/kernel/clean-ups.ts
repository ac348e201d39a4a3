import { isThenable, withDeadline } from './deadline.js';
import type { Dispose } from './events.js';

/** What has to be undone when something ends. It is undone last first, and a failure does not stop the rest. */
export class CleanUps {
  ended = false;
  readonly #pending: (() => unknown)[] = [];
  readonly #timeout: number;
  readonly #report: (error: unknown) => void;
  #ending: Promise<void> | undefined;

  constructor(timeout: number, report: (error: unknown) => void) {
    this.#timeout = timeout;
    this.#report = report;
  }

  /** The result takes `cleanUp` off the list without running it. One that comes after the end runs right away. */
  add(cleanUp: () => unknown): Dispose {
    if (this.ended) Promise.resolve().then(cleanUp).catch(this.#report);
    else this.#pending.push(cleanUp);
    return () => {
      const index = this.#pending.lastIndexOf(cleanUp);
      if (index >= 0) this.#pending.splice(index, 1);
    };
  }

  /** Makes an empty list whose failures are reported as those of this one are. */
  another(): CleanUps {
    return new CleanUps(this.#timeout, this.#report);
  }

  /** Has this list end when `other` does, unless it has ended before. */
  endWith(other: CleanUps): void {
    this.add(other.add(() => this.end()));
  }

  end(): Promise<void> {
    this.ended = true;
    return (this.#ending ??= this.#unwind());
  }

  async #unwind(): Promise<void> {
    for (let cleanUp; (cleanUp = this.#pending.pop());) {
      try {
        const result = cleanUp();
        if (isThenable(result)) await withDeadline(result, this.#timeout, 'Stopping');
      } catch (error) {
        this.#report(error);
      }
    }
  }
}
