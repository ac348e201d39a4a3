import { decodeFile, readableText } from './encoding.js';
import { SourceError } from '../place.js';

const maxSize = 32_000_000;

/**
 * Reads a definition, or another file that is not edited, with {@link readableText}. One of over 32 MB throws a
 * `SourceError` before it is decoded.
 */
export async function readText(
  files: { read(path: string, options: { readonly length: number }): Promise<Uint8Array> },
  path: string,
): Promise<string> {
  const bytes = await files.read(path, { length: maxSize + 1 });
  if (bytes.length <= maxSize) return readableText(await decodeFile(bytes, { name: path }));
  throw new SourceError(path, { line: 1, column: 1 }, `the file is larger than ${maxSize / 1e6} MB`);
}
