import { invertedEffects } from '@codemirror/commands';
import { StateEffect, StateField, Text, type ChangeDesc, type EditorState, type Extension } from '@codemirror/state';
import type { FileFormat } from '@shoal/core';

type LineEnding = FileFormat['lineEnding'];

/** A line break that the file spells differently from most. */
export interface OddEnding {
  /** The offset of the `\n` that stands for it. */
  readonly at: number;
  readonly ending: LineEnding;
}

/** Sorts endings by whether they outlive the changes. It takes one pass, as there may be a great many of both. */
function sift(endings: readonly OddEnding[], changes: ChangeDesc): { kept: OddEnding[]; deleted: OddEnding[] } {
  const kept: OddEnding[] = [];
  const deleted: OddEnding[] = [];
  let index = 0;
  changes.iterGaps((from, movedTo, length) => {
    for (; index < endings.length && endings[index]!.at < from + length; index++) {
      const odd = endings[index]!;
      if (odd.at < from) deleted.push(odd);
      else kept.push(movedTo === from ? odd : { at: odd.at - from + movedTo, ending: odd.ending });
    }
  });
  return { kept, deleted: deleted.concat(endings.slice(index)) };
}

const mapEndings = (endings: readonly OddEnding[], changes: ChangeDesc): OddEnding[] => sift(endings, changes).kept;

/** Replaces all odd endings. */
export const setOddEndings: ReturnType<typeof StateEffect.define<readonly OddEnding[]>> = StateEffect.define({
  map: mapEndings,
});
const restoreOddEndings = StateEffect.define<readonly OddEnding[]>({ map: mapEndings });

const oddEndings = StateField.define<readonly OddEnding[]>({
  create: () => [],
  update(endings, transaction) {
    if (transaction.docChanged && endings.length > 0) endings = mapEndings(endings, transaction.changes);
    for (const effect of transaction.effects) {
      if (effect.is(setOddEndings)) endings = effect.value;
      else if (effect.is(restoreOddEndings)) endings = [...endings, ...effect.value].sort((a, b) => a.at - b.at);
    }
    return endings;
  },
});

const undoableEndings = invertedEffects.of(({ startState, changes, effects, docChanged }) => {
  const before = startState.field(oddEndings);
  if (!docChanged) return [];
  if (effects.some((effect) => effect.is(setOddEndings))) return [setOddEndings.of(before)];
  const { deleted } = sift(before, changes);
  return deleted.length > 0 ? [restoreOddEndings.of(deleted)] : [];
});

/** Remembers the odd endings of a file with mixed line ends, through edits and their undoing. */
export function keepOddEndings(initial: readonly OddEnding[]): Extension {
  return [oddEndings.init(() => initial), undoableEndings];
}

export const oddEndingsOf = (state: EditorState): readonly OddEnding[] => state.field(oddEndings);

export const hasOddEndings = (state: EditorState): boolean => state.field(oddEndings).length > 0;

/** Splits a file's text into lines, its `usual` or else commonest line end, and the breaks that differ from that. */
export function splitLines(text: string, usual?: LineEnding): { doc: Text; lineEnding: LineEnding; odd: OddEnding[] } {
  if (!text.includes('\r') && (usual ?? '\n') === '\n')
    return { doc: Text.of(text.split('\n')), lineEnding: '\n', odd: [] };
  const lines = text.split(/\r\n?|\n/);
  const endings = (text.match(/\r\n?|\n/g) ?? []) as LineEnding[];
  const counts = { '\n': 0, '\r\n': 0, '\r': 0 };
  for (const ending of endings) counts[ending]++;
  const lineEnding =
    usual ?? (['\n', '\r\n', '\r'] as const).reduce((best, next) => (counts[next] > counts[best] ? next : best));
  const odd: OddEnding[] = [];
  let at = -1;
  endings.forEach((ending, line) => {
    at += lines[line]!.length + 1;
    if (ending !== lineEnding) odd.push({ at, ending });
  });
  return { doc: Text.of(lines), lineEnding, odd };
}

/** The stretches between the odd endings, and those endings. A stretch is cut at about `length`, between characters. */
function* stretchesOf(state: EditorState, lineEnding: LineEnding, length: number): Generator<string> {
  const { doc } = state;
  let from = 0;
  function* upTo(end: number): Generator<string> {
    while (from < end) {
      let to = Math.min(from + length, end);
      if (to < end && doc.sliceString(to - 1, to + 1).codePointAt(0)! > 0xffff) to++;
      yield doc.sliceString(from, (from = to), lineEnding);
    }
  }
  for (const { at, ending } of state.field(oddEndings)) {
    if (at < from || doc.sliceString(at, at + 1) !== '\n') continue;
    yield* upTo(at);
    yield ending;
    from++;
  }
  yield* upTo(doc.length);
}

/** The text as the file spells it, in pieces of about `length` characters. */
export function* spelledPieces(state: EditorState, lineEnding: LineEnding, length: number): Generator<string> {
  let [piece, last] = ['', ''];
  for (const stretch of stretchesOf(state, lineEnding, length)) {
    // An edit can put a lone CR right before an LF, and the two would be read back as one line break.
    piece += stretch.startsWith('\n') && last.endsWith('\r') ? `\r${stretch}` : stretch;
    last = stretch;
    if (piece.length < length) continue;
    yield piece;
    piece = '';
  }
  if (piece !== '') yield piece;
}
