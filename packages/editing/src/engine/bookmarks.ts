import {
  MapMode,
  RangeSet,
  StateEffect,
  StateField,
  type Extension,
  type StateEffectType,
  type Text,
  type Transaction,
} from '@codemirror/state';
import { EditorView, gutter, GutterMarker } from '@codemirror/view';

/** A bookmark in an open text. */
export interface Bookmark {
  /** The start of its line. */
  readonly at: number;
  readonly name?: string | undefined;
}

/** A bookmark as it is stored. The start of its line's text finds it again if the file has changed meanwhile. */
export interface StoredBookmark {
  readonly line: number;
  readonly name?: string | undefined;
  readonly text?: string | undefined;
}

const farthestLine = 500;
const excerptOf = (doc: Text, line: number): string => doc.line(line).text.trim().slice(0, 80);

export function storedOf(doc: Text, { at, name }: Bookmark): StoredBookmark {
  const line = doc.lineAt(at).number;
  return { line, name, text: excerptOf(doc, line) };
}

/** Puts a bookmark on the nearest line that has its text, or else on the line of its number. */
export function bookmarkOf(doc: Text, { line, name, text }: StoredBookmark): Bookmark {
  const start = Math.max(1, Math.min(line, doc.lines));
  for (let distance = 0; distance <= (text ? farthestLine : 0); distance++) {
    for (const number of [start + distance, start - distance]) {
      if (number >= 1 && number <= doc.lines && excerptOf(doc, number) === text)
        return { at: doc.line(number).from, name };
    }
  }
  return { at: doc.line(start).from, name };
}

/** In order, and one for each line: the last that has a name, or else the first. */
export function tidied(marks: readonly Bookmark[]): Bookmark[] {
  const byLine = new Map<number, Bookmark>();
  for (const mark of marks) if (mark.name || !byLine.has(mark.at)) byLine.set(mark.at, mark);
  return [...byLine.values()].sort((a, b) => a.at - b.at);
}

/** The line that lies as far into a change's new lines as the line at `at` did into those that it replaced. */
function counterpartOf(at: number, { changes, startState: { doc }, newDoc }: Transaction): number {
  let line = newDoc.lineAt(changes.mapPos(at, 1)).number;
  changes.iterChangedRanges((from, to, newFrom, newTo) => {
    if (at < from || at >= to) return;
    const [first, own, last] = [from, at, to].map((offset) => doc.lineAt(offset).number) as [number, number, number];
    const [newFirst, newLast] = [newDoc.lineAt(newFrom).number, newDoc.lineAt(newTo).number];
    if (last > first) line = newFirst + Math.round(((own - first) * (newLast - newFirst)) / (last - first));
  });
  return line;
}

function follow(marks: readonly Bookmark[], transaction: Transaction): readonly Bookmark[] {
  const { changes, startState, newDoc } = transaction;
  let isDisturbed = false;
  const mapped = marks.map((mark) => {
    const at = changes.mapPos(mark.at, 1);
    if (!changes.touchesRange(Math.max(0, mark.at - 1), mark.at)) return at === mark.at ? mark : { ...mark, at };
    isDisturbed = true;
    const isDeleted = mark.at < changes.length && changes.mapPos(mark.at, 1, MapMode.TrackAfter) === null;
    if (!isDeleted) return { ...mark, at: newDoc.lineAt(at).from };
    // A filter, a sort, a moved line or thousands of replacements delete the line and write it again.
    return bookmarkOf(newDoc, { ...storedOf(startState.doc, mark), line: counterpartOf(mark.at, transaction) });
  });
  return isDisturbed ? tidied(mapped) : mapped;
}

export const setBookmarks: StateEffectType<readonly Bookmark[]> = StateEffect.define();

export const bookmarks: StateField<readonly Bookmark[]> = StateField.define({
  create: (): readonly Bookmark[] => [],
  update(marks, transaction) {
    for (const effect of transaction.effects) if (effect.is(setBookmarks)) return tidied(effect.value);
    return transaction.docChanged && marks.length > 0 ? follow(marks, transaction) : marks;
  },
});

class Ribbon extends GutterMarker {
  readonly name: string;

  constructor(name = 'Bookmark') {
    super();
    this.name = name;
  }

  override eq(other: Ribbon): boolean {
    return other.name === this.name;
  }

  override toDOM(): HTMLElement {
    return Object.assign(document.createElement('div'), { className: 'cm-bookmark', title: this.name });
  }
}

function ribbonsIn({ state, viewport }: EditorView): RangeSet<GutterMarker> {
  const visible = state.field(bookmarks).filter(({ at }) => viewport.from <= at && at <= viewport.to);
  return RangeSet.of(visible.map(({ at, name }) => new Ribbon(name).range(at)));
}

/** The bookmarks, and their ribbons beside the text. */
export const bookmarkGutter: Extension = [
  bookmarks,
  gutter({ markers: ribbonsIn }),
  EditorView.theme({
    '.cm-bookmark': {
      width: '8px',
      height: '0.9em',
      margin: '0.35em 0 0 4px',
      background: 'var(--shoal-accent, #27c)',
      clipPath: 'polygon(0 0, 100% 0, 100% 100%, 50% 72%, 0 100%)',
    },
  }),
];
