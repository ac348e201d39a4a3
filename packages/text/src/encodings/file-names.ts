import { utf8 } from './unicode-codecs.js';

/** A file's name or path as a string. A byte B that is not UTF-8 becomes the lone surrogate U+DC00 + B. */
export const nameOfBytes = (bytes: Uint8Array): string => utf8.decode(bytes).text;

/** The bytes by which a POSIX system knows a name or path: the reverse of {@link nameOfBytes}. */
export function bytesOfName(name: string): Uint8Array {
  // No ASCII byte is ever escaped, so such an escape must not turn into a slash or a dot.
  return utf8.encode(name.replace(/[\ud800-\udc7f\udd00-\udfff]/gu, '\ufffd')) as Uint8Array;
}
