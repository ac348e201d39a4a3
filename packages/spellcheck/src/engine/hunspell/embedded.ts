// A bundler builds a worker apart from the page, and Hunspell can run in either. So that its bulk is shipped once, only
// the calling thread imports this module, and it hands the worker what it loads.
import { encodeText } from '@shoal/text';
import type { Dictionary } from './dictionary.js';

/** Loads Hunspell's WebAssembly, in base 64. */
export async function hunspellBinary(): Promise<string> {
  return (await import('./binary.generated.js')).wasmBase64;
}

/** Loads the built-in dictionary of American English. */
export async function englishDictionary(): Promise<Dictionary> {
  const { aff, dic } = await import('./english.generated.js');
  return { path: 'en', aff: encodeText(aff), dic: encodeText(dic) };
}
