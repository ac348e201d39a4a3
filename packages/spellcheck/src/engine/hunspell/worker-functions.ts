import type { Dictionary } from './dictionary.js';
import { createSpeller, type Speller } from './speller.js';

export interface WorkerFunctions {
  /** Gives the dictionary's warnings. */
  load(dictionary: Dictionary, wasmBase64: string): Promise<readonly string[]>;
  /** The misspelled ones among `words`. */
  reject(words: readonly string[]): string[];
  suggest(word: string): string[];
}

export function workerFunctions(): WorkerFunctions {
  let speller: Speller;
  return {
    async load(dictionary, wasmBase64) {
      speller = await createSpeller(dictionary, wasmBase64);
      return speller.warnings;
    },
    reject: (words) => words.filter((word) => !speller.isCorrect(word)),
    suggest: (word) => speller.suggest(word),
  };
}
