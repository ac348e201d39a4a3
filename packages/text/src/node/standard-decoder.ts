import { createRequire } from 'node:module';

let Decoder: typeof TextDecoder | undefined;

/**
 * A decoder that follows the Encoding Standard. Node's own has ICU's tables, which lack the syllables of Windows-949
 * and the Hong Kong characters of Big5, among others. This one is loaded for the first text that is not Unicode.
 */
export function standardDecoder(label: string): TextDecoder {
  Decoder ??= (createRequire(import.meta.url)('@exodus/bytes/encoding.js') as typeof globalThis).TextDecoder;
  return new Decoder(label);
}
