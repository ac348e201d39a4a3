import { englishDictionary, type Dictionary } from './dictionary.js';
import { createSpeller, type Speller } from './speller.js';

export interface WorkerFunctions {
  /** Without a dictionary, English. */
  load(dictionary: Dictionary | undefined): Promise<void>;
  /** The misspelled ones among `words`. */
  reject(words: readonly string[]): string[];
  suggest(word: string): string[];
}

export function workerFunctions(): WorkerFunctions {
  let speller: Speller;
  return {
    async load(dictionary) {
      speller = await createSpeller(dictionary ?? (await englishDictionary()));
    },
    reject: (words) => words.filter((word) => !speller.isCorrect(word)),
    suggest: (word) => speller.suggest(word),
  };
}
