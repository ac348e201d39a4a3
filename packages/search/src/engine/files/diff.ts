import { insertAt, type Edits } from '../matching.js';
import { LineCursor } from './lines.js';

/** Whole lines of the old text, and what they become. `line` is the number of the first. */
interface Block {
  readonly line: number;
  readonly from: number;
  readonly to: number;
  readonly result: string;
}

const contextLines = 3;

const linesOf = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];

function blocksOf(text: string, edits: Edits): Block[] {
  const { count, matches } = edits;
  const blocks: Block[] = [];
  const cursor = new LineCursor(text);
  for (let index = 0; index < count;) {
    cursor.moveTo(matches[2 * index]!);
    const { number: line, from } = cursor;
    let [result, done] = ['', from];
    do {
      result += text.slice(done, matches[2 * index]) + insertAt(edits, index);
      cursor.moveTo((done = matches[2 * index++ + 1]!));
    } while (index < count && matches[2 * index]! <= cursor.to);
    let to = Math.min(cursor.to + 1, text.length);
    // A match that takes whole lines away leaves the next one as it is.
    if (done === cursor.from && done > from && (result === '' || result.endsWith('\n'))) to = done;
    result += text.slice(done, to);
    if (result !== text.slice(from, to)) blocks.push({ line, from, to, result });
  }
  return blocks;
}

const marked = (sign: string, lines: readonly string[]): string =>
  lines.map((line) => sign + line + (line.endsWith('\n') ? '' : '\n\\ No newline at end of file\n')).join('');

/** An empty range is named by the line before it. */
const range = (first: number, length: number): string => `${length === 0 ? first - 1 : first},${length}`;

/** A unified diff of the edits. They are known, so nothing is compared, and its time is linear. */
export function diffOf(name: string, text: string, edits: Edits): string {
  const blocks = blocksOf(text, edits);
  if (blocks.length === 0) return '';
  const lines = linesOf(text);
  let diff = `--- ${name}\n+++ ${name}\n`;
  /** How many lines longer the new text is so far. */
  let growth = 0;
  for (let index = 0; index < blocks.length;) {
    const first = Math.max(1, blocks[index]!.line - contextLines);
    const newFirst = first + growth;
    let [body, removed, added, next] = ['', '', '', first];
    do {
      const { line, from, to, result } = blocks[index++]!;
      if (line > next) {
        body += removed + added + marked(' ', lines.slice(next - 1, line - 1));
        removed = added = '';
      }
      const [before, after] = [linesOf(text.slice(from, to)), linesOf(result)];
      removed += marked('-', before);
      added += marked('+', after);
      next = line + before.length;
      growth += after.length - before.length;
    } while (index < blocks.length && blocks[index]!.line - next <= 2 * contextLines);
    const trailing = lines.slice(next - 1, next - 1 + contextLines);
    const end = next + trailing.length;
    diff += `@@ -${range(first, end - first)} +${range(newFirst, end + growth - newFirst)} @@\n`;
    diff += body + removed + added + marked(' ', trailing);
  }
  return diff;
}
