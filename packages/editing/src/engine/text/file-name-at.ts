import type { EditorState } from '@codemirror/state';

const reach = 1000;
const quoted = /"([^"]*)"|'([^']*)'/g;
const bare = /[^\s"'`<>()[\]{},;=|]+/g;

/** What may be meant as a file's name at the cursor, the likeliest first. */
export function fileNamesAt({ doc, selection: { main } }: EditorState): string[] {
  if (!main.empty) return [doc.sliceString(main.from, Math.min(main.to, main.from + reach)).trim()];
  const line = doc.lineAt(main.head);
  const start = Math.max(line.from, main.head - reach);
  const [text, at] = [doc.sliceString(start, Math.min(line.to, main.head + reach)), main.head - start];
  return [quoted, bare].flatMap((pattern) => {
    const match = [...text.matchAll(pattern)].find(({ 0: whole, index }) => index <= at && at <= index + whole.length);
    return match?.findLast(Boolean) ?? [];
  });
}
