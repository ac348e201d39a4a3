import type { Text } from '@codemirror/state';
import { codedError, type FileFormat, type Files } from '@shoal/core';
import { looksBinary, type TextEncoding } from '@shoal/text';
import { decodeDocument } from '../../engine/decode-document.js';
import { splitLines, type OddEnding } from '../../engine/line-endings.js';

/** A file as a document holds it. */
export interface FileContent {
  readonly doc: Text;
  readonly format: FileFormat;
  readonly odd: readonly OddEnding[];
  /** The user named the encoding, so it holds when the file is read again. */
  readonly isEncodingChosen?: boolean;
  readonly spellings?: TextEncoding['spellings'];
  /** `null` if there is no file. */
  readonly version: string | null;
  /** Tells the file from all others, if the host can. */
  readonly id?: string | undefined;
}

export function newContent(text: string): FileContent {
  const { doc, lineEnding, odd } = splitLines(text);
  return { doc, odd, format: { encoding: 'utf-8', byteOrderMark: false, lineEnding }, version: null };
}

/** Gives a text that has not been written yet its encoding. */
export function inEncoding(content: FileContent, encoding: string): FileContent {
  if (encoding === content.format.encoding) return content;
  const format = { ...content.format, encoding, byteOrderMark: encoding.startsWith('utf-16') };
  return { ...content, format, isEncodingChosen: true };
}

/** Throws `EBINARY` for what does not look like text, unless an encoding is given. */
export async function readContent(
  files: Files,
  path: string,
  chosenEncoding: string | undefined,
): Promise<FileContent> {
  // Asked first: if the file changes in between, the version is the older one and the next save is held up.
  const stat = await files.stat(path);
  const bytes = await files.read(path);
  if (chosenEncoding === undefined && looksBinary(bytes))
    throw codedError('EBINARY', `${path} does not look like text`);
  const { doc, lineEnding, odd, encoding, byteOrderMark, spellings } = await decodeDocument(bytes, {
    encoding: chosenEncoding,
    name: path,
  });
  const format = { encoding, byteOrderMark, lineEnding };
  return {
    doc,
    odd,
    spellings,
    format,
    isEncodingChosen: chosenEncoding !== undefined,
    version: stat?.version ?? null,
    id: stat?.id,
  };
}
