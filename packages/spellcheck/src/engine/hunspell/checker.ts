import { createThread } from '@shoal/threads';
import { wordCharactersOf, type Dictionary } from './dictionary.js';
import { englishDictionary, hunspellBinary } from './embedded.js';
import type { Word } from '../words.js';
import type { WorkerFunctions } from './worker-functions.js';

/** Hunspell with one dictionary, in a worker. It remembers its answers. */
export interface Checker {
  /** Rejects if the dictionary is broken, as the other calls then do. */
  readonly ready: Promise<void>;
  /** What the dictionary allows in a word besides letters: its `WORDCHARS`. Pass it to `wordsIn`. */
  readonly wordCharacters: string;
  /** The misspelled ones among `words`. */
  misspelled(this: void, words: readonly Word[]): Promise<Word[]>;
  suggest(this: void, word: string): Promise<string[]>;
  /** Ends the worker. */
  dispose(this: void): void;
}

const mostVerdicts = 200_000;
const loadingLimit = 60_000;

/**
 * Starts a checker on a dictionary or, without one, on the built-in English.
 * `warn` is told of faults in the dictionary that do not stop it, each with its file and line.
 */
export function createChecker(dictionary?: Dictionary, warn?: (message: string) => void): Checker {
  const thread = createThread<WorkerFunctions>(
    () => new Worker(new URL('./worker.js', import.meta.url), { type: 'module' }),
    { fallback: async () => (await import('./worker-functions.js')).workerFunctions() },
  );
  // A checker that is disposed of while its data loads must not start a worker after all.
  const disposal = new AbortController();
  const ready = Promise.all([dictionary ?? englishDictionary(), hunspellBinary()]).then(async (data) => {
    const warnings = await thread.call('load', data, { timeLimit: loadingLimit, signal: disposal.signal });
    for (const warning of warnings) warn?.(warning);
  });
  ready.catch(() => {});
  /** Whether a word is right. One that the worker has yet to judge counts as right until `judged` settles. */
  let verdicts = new Map<string, boolean>();
  let judged = ready;

  async function rejected(words: readonly Word[], textOf: (word: Word) => string | undefined): Promise<Word[]> {
    if (verdicts.size > mostVerdicts) verdicts = new Map();
    const known = verdicts;
    const unknown: string[] = [];
    for (const word of words) {
      const text = textOf(word);
      if (text === undefined || known.has(text)) continue;
      known.set(text, true);
      unknown.push(text);
    }
    if (unknown.length > 0) {
      judged = judged.then(async () => {
        for (const text of await thread.call('reject', [unknown])) known.set(text, false);
      });
    }
    await judged;
    return words.filter((word) => !known.get(textOf(word)!));
  }

  return {
    ready,
    wordCharacters: dictionary ? wordCharactersOf(dictionary.aff) : '',
    async misspelled(words) {
      const wrongAlone = await rejected(words, ({ text }) => text);
      return rejected(await rejected(wrongAlone, ({ whole }) => whole), ({ token }) => token);
    },
    suggest: (word) => ready.then(() => thread.call('suggest', [word])),
    dispose() {
      disposal.abort();
      thread.stop();
    },
  };
}
