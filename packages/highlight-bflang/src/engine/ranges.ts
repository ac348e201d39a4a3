import type { Runs } from '@shoal/highlight';
import { readDefinition, type DefinitionOptions } from './reading/reader.js';
import { BflangScanner } from './scanning/scanner.js';

/** Calls `put` for each styled range of a text, in order, with the names of the styles that lie on it. `put` must not highlight. */
export type RangeHighlighter = (
  text: string,
  put: (from: number, to: number, styles: readonly string[]) => void,
) => void;

const pieceLength = 16_384;

/** Passes runs on, with neighbours that look the same as one. */
class JoinedRuns implements Runs {
  /** The offset of the piece that is being scanned. */
  base = 0;
  #from = 0;
  #to = 0;
  #look = 0;
  readonly #put: (from: number, to: number, look: number) => void;

  constructor(put: (from: number, to: number, look: number) => void) {
    this.#put = put;
  }

  paint(from: number, to: number, look: number): void {
    if (look === 0 || from >= to) return;
    if (look !== this.#look || from + this.base !== this.#to) {
      this.flush();
      this.#from = from + this.base;
      this.#look = look;
    }
    this.#to = to + this.base;
  }

  flush(): void {
    if (this.#look !== 0) this.#put(this.#from, this.#to, this.#look);
  }
}

/** Makes a highlighter of the text of a `.bflang2` file that builds no tree. A fault throws, with its file, line and column. */
export function bflangRanges(definition: string, options?: DefinitionOptions): RangeHighlighter {
  const scanner = new BflangScanner(readDefinition(definition, options));
  const names: (readonly string[])[] = [];
  return (text, put) => {
    const runs = new JoinedRuns((from, to, look) =>
      put(from, to, (names[look] ??= scanner.palette.tagsOf(look).map(String))),
    );
    for (let state = scanner.startState, size = pieceLength; runs.base < text.length;) {
      const piece = text.slice(runs.base, runs.base + size);
      const isLast = runs.base + size >= text.length;
      const result = scanner.scan(piece, piece.length, isLast, state, runs);
      runs.base += result.to;
      state = result.state;
      size = result.to === 0 ? 4 * size : pieceLength;
    }
    runs.flush();
  };
}
