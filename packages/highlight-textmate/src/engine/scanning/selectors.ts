// Scope selectors, such as `L:text.html meta.tag - (comment | string)`, say where an injection applies.

import { isWithin } from '../reading/grammar.js';

/** Scopes that must lie one inside the other, though not directly. */
type Path = readonly string[];

/** Decides from which of the paths are complete. */
type Test = (isComplete: readonly boolean[]) => boolean;

export interface Selector {
  /** -1 for `L:`, which wins a tie against the grammar's own patterns; 1 for `R:`; else 0. */
  readonly priority: number;
  readonly test: Test;
}

const maxTokens = 1000;

/** How far each path has come in some scopes. All scopes that are alike to the selectors share one. */
export interface Progress {
  readonly depths: readonly number[];
  readonly next: Map<string, Progress>;
}

/** The selectors of one language. They are matched scope by scope, so deep nesting costs no more than shallow. */
export class Selectors {
  readonly #paths: Path[] = [];
  readonly #known = new Map<string, Progress>();

  /** Reads a list of selectors with commas between. All must be read before any is matched. */
  read(source: string): Selector[] {
    const tokens = (source.match(/[LR]:|[\w.:][\w.:-]*|[,|()-]/g) ?? []).slice(0, maxTokens);
    const take = (...wanted: string[]): boolean => wanted.includes(tokens[0]!) && tokens.shift() !== undefined;

    const operand = (): Test | undefined => {
      if (take('-')) {
        const test = operand();
        return (complete) => test !== undefined && !test(complete);
      }
      if (take('(')) {
        const options = [conjunction()];
        while (take('|', ',')) options.push(conjunction());
        take(')');
        return (complete) => options.some((test) => test(complete));
      }
      const path: string[] = [];
      while (/^[\w.:]/.test(tokens[0] ?? '')) path.push(tokens.shift()!);
      if (path.length === 0) return undefined;
      const index = this.#paths.push(path) - 1;
      return (complete) => complete[index]!;
    };

    function conjunction(): Test {
      const tests: Test[] = [];
      for (let test; (test = operand());) tests.push(test);
      return (complete) => tests.every((test) => test(complete));
    }

    // As in VS Code, a `|` outside brackets ends the list.
    const selectors: Selector[] = [];
    while (tokens.length > 0 && (selectors.length === 0 || (take(',') && tokens.length > 0)))
      selectors.push({ priority: take('L:') ? -1 : take('R:') ? 1 : 0, test: conjunction() });
    return selectors;
  }

  get start(): Progress {
    return this.#progressOf(this.#paths.map(() => 0));
  }

  after(progress: Progress, scope: string): Progress {
    if (this.#paths.length === 0) return progress;
    let next = progress.next.get(scope);
    if (next) return next;
    const depths = progress.depths.map((depth, index) => {
      const wanted = this.#paths[index]![depth];
      return wanted !== undefined && isWithin(scope, wanted) ? depth + 1 : depth;
    });
    // Scope names can hold text from the document, so there is no end to them.
    if (progress.next.size > 5000) progress.next.clear();
    progress.next.set(scope, (next = this.#progressOf(depths)));
    return next;
  }

  matches({ test }: Selector, { depths }: Progress): boolean {
    return test(depths.map((depth, index) => depth === this.#paths[index]!.length));
  }

  #progressOf(depths: readonly number[]): Progress {
    const key = depths.join();
    if (!this.#known.has(key)) this.#known.set(key, { depths, next: new Map() });
    return this.#known.get(key)!;
  }
}
