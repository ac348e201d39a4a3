// The protocol counts lines from 0 and columns in UTF-16 units, as CodeMirror does. A server is sent the editor's text,
// in which each line break is `\n`, so a file's own line ends never shift a position.
import type { Text } from '@codemirror/state';
import type { TextChange } from '@shoal/core';
import type { Position, Range, TextEdit } from 'vscode-languageserver-protocol';

/** A part of a text, by offsets. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

export function positionAt(doc: Text, offset: number): Position {
  const { number, from } = doc.lineAt(offset);
  return { line: number - 1, character: offset - from };
}

/** A position past the end of its line means that end, and likewise for the text. */
export function offsetAt(doc: Text, { line, character }: Position): number {
  if (!Number.isInteger(line) || !Number.isInteger(character)) throw new Error('a position is not a pair of numbers');
  if (line >= doc.lines) return doc.length;
  const { from, length } = doc.line(Math.max(0, line) + 1);
  return from + Math.max(0, Math.min(character, length));
}

export function rangeOf(doc: Text, { from, to }: Span): Range {
  return { start: positionAt(doc, from), end: positionAt(doc, to) };
}

export function spanOf(doc: Text, { start, end }: Range): Span {
  const [from, to] = [offsetAt(doc, start), offsetAt(doc, end)];
  return { from: Math.min(from, to), to: Math.max(from, to) };
}

/** The changes in order of place. Insertions at one place keep their order. */
export function changesOf(doc: Text, edits: readonly TextEdit[]): TextChange[] {
  const changes = edits
    .map(({ range, newText }) => ({ ...spanOf(doc, range), insert: newText.replace(/\r\n?/g, '\n') }))
    .sort((a, b) => a.from - b.from || a.to - b.to);
  if (changes.some(({ from }, index) => from < (changes[index - 1]?.to ?? 0))) throw new Error('its edits overlap');
  return changes;
}
