import type { Dictionary } from './dictionary.js';
import { createSpeller, type Speller } from './speller.js';

export interface WorkerFunctions {
  load(dictionary: Dictionary, wasmBase64: string): Promise<void>;
  /** The misspelled ones among `words`. */
  reject(words: readonly string[]): string[];
  suggest(word: string): string[];
}

export function workerFunctions(): WorkerFunctions {
  let speller: Speller;
  return {
    async load(dictionary, wasmBase64) {
      speller = await createSpeller(dictionary, wasmBase64);
    },
    reject: (words) => words.filter((word) => !speller.isCorrect(word)),
    suggest: (word) => speller.suggest(word),
  };
}
