import type { Files } from '@shoal/core';
import { fieldNumber, pathOfLink, decodeFile, looksBinary, type FieldLine } from '@shoal/text';
import { normalize } from '@shoal/text/paths';

/** A place in a file as Bluefish stores it, in projects and in its session alike. */
export interface RecordedPlace {
  /** As it is written: a path, or a URI. */
  readonly file: string;
  /** In code points, of which a CRLF has two. */
  readonly offset: number;
  /** The text that began there. */
  readonly text?: string;
  readonly name?: string;
  readonly active?: boolean;
}

const largestFile = 32_000_000;

/** Gives `undefined` for a file on another computer. A path from Windows is kept, since the folder may have moved here. */
export function pathOfRecord(file: string): string | undefined {
  const path = file.startsWith('file:')
    ? pathOfLink(file)
    : /^[a-z]:\\/i.test(file)
      ? file.replaceAll('\\', '/')
      : file;
  return path !== undefined && /^([a-z]:)?\//i.test(path) ? normalize(path) : undefined;
}

const withKey = (lines: readonly FieldLine[], key: string): FieldLine[] => lines.filter((line) => line.key === key);

export const recordedBookmarks = (lines: readonly FieldLine[]): RecordedPlace[] =>
  withKey(lines, 'bmarks').map(({ fields: [name = '', description = '', file = '', offset, text = ''] }) => ({
    file,
    offset: fieldNumber(offset),
    text: text.replaceAll('\\r', '\r'),
    name: name || description,
  }));

/** In the order of their tabs. */
export const recordedTabs = (lines: readonly FieldLine[]): RecordedPlace[] => [
  ...withKey(lines, 'files').map(({ value }) => ({ file: value, offset: 0 })),
  ...withKey(lines, 'openfiles')
    .reverse()
    .map(({ fields: [file = '', offset, , active] }) => ({
      file,
      offset: fieldNumber(offset),
      active: active === '1',
    })),
];

/** The latest first. */
export const recordedRecentFiles = (lines: readonly FieldLine[]): string[] =>
  withKey(lines, 'recent_files')
    .flatMap(({ value }) => pathOfRecord(value) ?? [])
    .reverse();

/** The text of a file with its line ends as they are, or `undefined` if it is no text or very large. */
export async function textOfFile(files: Pick<Files, 'read'>, path: string): Promise<string | undefined> {
  const bytes = await files.read(path, { length: largestFile + 1 });
  return bytes.length > largestFile || looksBinary(bytes) ? undefined : (await decodeFile(bytes, { name: path })).text;
}

/** Where a place lies now. If its text has moved, the nearest copy of that text counts. */
export function lineAndColumn(content: string, { offset, text }: RecordedPlace): { line: number; column: number } {
  let at = 0;
  for (let left = offset; left > 0 && at < content.length; left--) at += content.codePointAt(at)! > 0xffff ? 2 : 1;
  if (text?.trim()) {
    const copies = [content.lastIndexOf(text, at), content.indexOf(text, at)].filter((found) => found >= 0);
    at = copies.sort((a, b) => Math.abs(a - at) - Math.abs(b - at))[0] ?? at;
  }
  const lines = content.slice(0, at).split(/\r\n?|\n/);
  return { line: lines.length, column: lines.at(-1)!.length + 1 };
}
