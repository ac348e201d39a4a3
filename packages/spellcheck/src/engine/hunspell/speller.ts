import { decodeText, encodeText } from '@shoal/text';
import { checkDictionary, type Dictionary } from './dictionary.js';

/** Hunspell with one dictionary. It runs in the calling thread. */
export interface Speller {
  /** Faults of the dictionary that were worked around. */
  readonly warnings: readonly string[];
  isCorrect(this: void, word: string): boolean;
  /** The best first. This can take some tenths of a second. */
  suggest(this: void, word: string): string[];
}

/** The parts of Emscripten's module that are used. Numbers are addresses in its memory. */
interface HunspellModule {
  readonly FS: { writeFile(path: string, bytes: Uint8Array): void; unlink(path: string): void };
  readonly HEAPU8: Uint8Array;
  readonly HEAP32: Int32Array;
  allocateUTF8(text: string): number;
  _malloc(size: number): number;
  _Hunspell_create(affPath: number, dicPath: number): number;
  _Hunspell_spell(handle: number, word: number): number;
  _Hunspell_suggest(handle: number, list: number, word: number): number;
  _Hunspell_free_list(handle: number, list: number, count: number): void;
}

/** Hunspell's own limit, in bytes. */
const longestWord = 300;

async function startHunspell(wasmBase64: string): Promise<{ hunspell: HunspellModule }> {
  const { startModule } = await import('./hunspell.generated.js');
  const binary = atob(wasmBase64);
  const wasmBinary = new Uint8Array(binary.length);
  for (let at = 0; at < binary.length; at++) wasmBinary[at] = binary.charCodeAt(at);
  return new Promise((resolve, reject) => {
    // The module is a thenable that yields itself, so a promise can only carry it in a box.
    const hunspell = startModule({
      wasmBinary,
      printErr() {},
      onAbort: (reason: unknown) => reject(new Error(`Hunspell could not start: ${String(reason)}`)),
      onRuntimeInitialized: () => resolve({ hunspell }),
    }) as HunspellModule;
  });
}

/** Starts Hunspell on a dictionary, in whatever encoding that declares. A broken one throws a `SourceError`. */
export async function createSpeller(dictionary: Dictionary, wasmBase64: string): Promise<Speller> {
  const { aff, dic, encoding, warnings } = checkDictionary(dictionary);
  const { hunspell } = await startHunspell(wasmBase64);
  hunspell.FS.writeFile('/aff', aff);
  hunspell.FS.writeFile('/dic', dic);
  const handle = hunspell._Hunspell_create(hunspell.allocateUTF8('/aff'), hunspell.allocateUTF8('/dic'));
  for (const path of ['/aff', '/dic']) hunspell.FS.unlink(path);
  const wordAddress = hunspell._malloc(longestWord + 1);
  const listAddress = hunspell._malloc(4);

  /** False if the dictionary cannot hold such a word. */
  function hand(word: string): boolean {
    try {
      const bytes = encodeText(`${word}\0`, { encoding });
      if (bytes.length <= longestWord) hunspell.HEAPU8.set(bytes, wordAddress);
      return bytes.length <= longestWord;
    } catch {
      return false;
    }
  }
  const knows = (word: string): boolean => hand(word) && hunspell._Hunspell_spell(handle, wordAddress) !== 0;
  // NFC joins accents to their letters, as dictionaries have them. But it splits some letters, such as U+09DC, that
  // many dictionaries hold in one piece, so the word is tried as it is written too.
  const spells = (word: string): boolean => knows(word) || (word !== word.normalize() && knows(word.normalize()));
  const composed = (word: string): string => (word.normalize().length > word.length ? word : word.normalize());
  const straightened = (word: string): string => word.replaceAll('’', "'");

  return {
    warnings,
    isCorrect: (word) => spells(word) || (word.includes('’') && spells(straightened(word))),
    suggest(word) {
      if (!hand(composed(straightened(word)))) return [];
      const count = hunspell._Hunspell_suggest(handle, listAddress, wordAddress);
      const { HEAPU8: bytes, HEAP32: addresses } = hunspell;
      const first = addresses[listAddress / 4]! / 4;
      const suggestions = Array.from(addresses.subarray(first, first + count), (start) => {
        const { text } = decodeText(bytes.slice(start, bytes.indexOf(0, start)), encoding);
        return word.includes('’') ? text.replaceAll("'", '’') : text;
      });
      hunspell._Hunspell_free_list(handle, listAddress, count);
      return suggestions;
    },
  };
}
