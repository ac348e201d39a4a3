import { bytesOfName } from '../encodings/file-names.js';

/** Whether a name holds bytes that are not UTF-8. Windows has no such thing: its names are UTF-16. */
export const hasRawBytes = (text: string): boolean =>
  // The first pattern is several times quicker, and settles most names.
  process.platform !== 'win32' && /[\ud800-\udfff]/.test(text) && /\p{Surrogate}/u.test(text);

/** A path as Node's file functions need it. Given a string, they would write U+FFFD for each byte that is not UTF-8. */
export const systemPath = (path: string): string | Buffer =>
  hasRawBytes(path) ? Buffer.from(bytesOfName(path)) : path;
