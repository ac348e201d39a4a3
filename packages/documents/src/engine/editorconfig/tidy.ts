import type { Text } from '@codemirror/state';
import type { TextChange } from '@shoal/core';
import type { EditorConfig } from './config.js';

/** Where the run of `characters` that ends at `end` begins. */
function startOfRun(text: string, end: number, characters: string): number {
  while (end > 0 && characters.includes(text[end - 1]!)) end--;
  return end;
}

/** The changes that give a text the line ends and the last line that its config asks for. An empty text stays empty. */
export function tidyingChanges(doc: Text, { trimsLines, endsInLineBreak }: EditorConfig): TextChange[] {
  if (!trimsLines && endsInLineBreak === undefined) return [];
  const text = doc.toString();
  const blanks = trimsLines ? ' \t' : '';
  const end = startOfRun(text, text.length, endsInLineBreak === false ? `${blanks}\n` : blanks);
  const changes: TextChange[] = [];
  for (let to = text.indexOf('\n'); to >= 0 && to < end; to = text.indexOf('\n', to + 1)) {
    const from = startOfRun(text, to, blanks);
    if (from < to) changes.push({ from, to, insert: '' });
  }
  const insert = endsInLineBreak && end > 0 && text[end - 1] !== '\n' ? '\n' : '';
  if (insert || end < text.length) changes.push({ from: end, to: text.length, insert });
  return changes;
}

export function isAscii(doc: Text): boolean {
  for (const piece of doc) if (/[^\p{ASCII}]/u.test(piece)) return false;
  return true;
}
