import { isolateHistory } from '@codemirror/commands';
import { countColumn, type EditorState, type StateCommand } from '@codemirror/state';
import { difference } from '@shoal/text/compare';

/** What a command works on where nothing is selected. */
export type Reach = 'document' | 'paragraph' | 'line' | 'two lines';

export interface Layout {
  readonly tabSize: number;
  readonly margin: number;
}

/** Makes new lines of some lines. */
export type LineEdit = (lines: readonly string[], layout: Layout) => readonly string[];

const isBlank = (line: string): boolean => line.trim() === '';
const indentOf = (line: string): string => /^[ \t]*/.exec(line)![0];

function reachFrom({ doc }: EditorState, line: number, reach: Reach): [first: number, last: number] {
  // The empty line behind a file's last line break is not one to sort or to count as a duplicate.
  if (reach === 'document') return [1, doc.lines > 1 && doc.line(doc.lines).length === 0 ? doc.lines - 1 : doc.lines];
  let [first, last] = [line, reach === 'two lines' ? Math.min(line + 1, doc.lines) : line];
  if (reach !== 'paragraph') return [first, last];
  // A comment is a paragraph apart from the code around it.
  const prefix = prefixOf(doc.line(line).text).trim();
  const belongs = (text: string): boolean =>
    !isBlank(text.slice(prefixOf(text).length)) && prefixOf(text).trim() === prefix;
  while (first > 1 && belongs(doc.line(first - 1).text)) first--;
  while (last < doc.lines && belongs(doc.line(last + 1).text)) last++;
  return [first, last];
}

/** The runs of lines that the selections touch, in order and apart. */
function selectedLines(state: EditorState, reach: Reach): [first: number, last: number][] {
  const runs: [number, number][] = [];
  for (const { from, to, empty } of state.selection.ranges) {
    const line = state.doc.lineAt(from).number;
    const [first, last] = empty ? reachFrom(state, line, reach) : [line, state.doc.lineAt(to - 1).number];
    const previous = runs.at(-1);
    if (previous && first <= previous[1])
      runs[runs.length - 1] = [Math.min(first, previous[0]), Math.max(last, previous[1])];
    else runs.push([first, last]);
  }
  return runs;
}

/** Applies an edit to the selected lines, as one undo step. */
export function editLines(edit: LineEdit, reach: Reach, margin: number): StateCommand {
  return ({ state, dispatch }) => {
    const changes = selectedLines(state, reach).flatMap(([first, last]) => {
      const before = [...state.doc.iterLines(first, last + 1)];
      const after = edit(before, { tabSize: state.tabSize, margin });
      if (after.length !== before.length)
        return difference(before.join('\n'), after.join('\n'), state.doc.line(first).from);
      const kept = new Set(after);
      return before.flatMap((line, index) => {
        const insert = after[index]!;
        if (line === insert) return [];
        const { from, to } = state.doc.line(first + index);
        // A line that has moved is replaced whole, so that its bookmark goes to look for it.
        return kept.has(line) ? { from, to, insert } : difference(line, insert, from);
      });
    });
    if (changes.length > 0)
      dispatch(state.update({ changes, userEvent: 'input', annotations: isolateHistory.of('full') }));
    return changes.length > 0;
  };
}

export const join: LineEdit = (lines) => [
  indentOf(lines[0]!) +
    lines
      .map((line) => line.trim())
      .filter(Boolean)
      .join(' '),
];

/**
 * A line's indentation, with the mark of a comment or a quotation if it has one. The star of a block comment stands one
 * space past the indentation, which tells it from the star of an inner list.
 */
const prefixOf = (line: string): string =>
  /^[ \t]*(?:(?:\/\/+|#|>+|--|;+|(?=\*)(?<=(?:^|\t)(?: {2})* )\*)(?:[ \t]+|$))*/.exec(line)![0];
const bullet = /^(?:[-+*]|\d+[.)]) +/;

function fill(prefix: string, text: string, { tabSize, margin }: Layout): string[] {
  const hanging = prefix + ' '.repeat(bullet.exec(text)?.[0].length ?? 0);
  const [first = '', ...words] = text.split(/[ \t]+/).filter(Boolean);
  const lines = [prefix + first];
  for (const word of words) {
    const longer = `${lines.at(-1)} ${word}`;
    if (countColumn(longer, tabSize) <= margin) lines[lines.length - 1] = longer;
    else lines.push(hanging + word);
  }
  return lines;
}

/** Breaks the lines that pass the margin, and joins none. */
export const split: LineEdit = (lines, layout) =>
  lines.flatMap((line) =>
    countColumn(line, layout.tabSize) <= layout.margin
      ? line
      : fill(prefixOf(line), line.slice(prefixOf(line).length), layout),
  );

/** Fills each paragraph up to the margin. A blank line, an item of a list or another mark begins a new one. */
export const rewrap: LineEdit = (lines, layout) => {
  const paragraphs: { prefix: string; text: string }[] = [];
  for (const line of lines) {
    const prefix = prefixOf(line);
    const text = line.slice(prefix.length);
    const last = paragraphs.at(-1);
    if (last?.text && text && !bullet.test(text) && last.prefix.trim() === prefix.trim()) last.text += ` ${text}`;
    else paragraphs.push({ prefix, text });
  }
  return paragraphs.flatMap(({ prefix, text }) => fill(prefix, text, layout));
};

export const stripTrailing: LineEdit = (lines) =>
  lines.map((line) => {
    let end = line.length;
    while (end > 0 && ' \t'.includes(line[end - 1]!)) end--;
    return line.slice(0, end);
  });

/** Only the indentation changes, since a tab further on may be part of a string or of data. */
const reindent =
  (spell: (columns: number, tabSize: number) => string): LineEdit =>
  (lines, { tabSize }) =>
    lines.map((line) => spell(countColumn(indentOf(line), tabSize), tabSize) + line.slice(indentOf(line).length));

export const tabsToSpaces: LineEdit = reindent((columns) => ' '.repeat(columns));
export const spacesToTabs: LineEdit = reindent(
  (columns, tabSize) => '\t'.repeat(columns / tabSize) + ' '.repeat(columns % tabSize),
);

export const sort: LineEdit = (lines) => lines.toSorted(new Intl.Collator(undefined, { numeric: true }).compare);

/** Keeps the first of each line. Blank lines stay, as they are there for the layout. */
export const removeDuplicates: LineEdit = (lines) => {
  const seen = new Set<string>();
  return lines.filter((line) => isBlank(line) || seen.size < seen.add(line).size);
};
