import {
  RangeSet,
  StateEffect,
  StateField,
  type ChangeDesc,
  type EditorState,
  type Text,
  type Extension,
  type Range,
} from '@codemirror/state';
import { EditorView, gutter, GutterMarker } from '@codemirror/view';
import type { Dispose, Documents, TextDocument } from '@shoal/core';
import { targetOf, type Entry, type Listing, type OutputBox, type Place } from './output-box.js';

/** For one document. Rows past these still open their line. */
const mostMarks = 2000;

class Mark extends GutterMarker {
  readonly entry: Entry;

  constructor(entry: Entry) {
    super();
    this.entry = entry;
  }

  override toDOM(): Node {
    const { message, place } = this.entry;
    return Object.assign(document.createElement('div'), {
      className: `output-mark ${place!.severity}`,
      title: message,
    });
  }
}

/** `null` takes all marks away. */
const addMarks = StateEffect.define<readonly Range<Mark>[] | null>();

/** A gutter draws only what is at the very start of a line, so a mark follows its text and then goes back there. */
function mapMarks(set: RangeSet<Mark>, changes: ChangeDesc, doc: Text): RangeSet<Mark> {
  const ranges: Range<Mark>[] = [];
  for (const cursor = set.iter(); cursor.value; cursor.next())
    ranges.push(cursor.value.range(doc.lineAt(changes.mapPos(cursor.from, 1)).from));
  return RangeSet.of(ranges);
}

const marks = StateField.define<RangeSet<Mark>>({
  create: () => RangeSet.empty,
  update(set, { changes, effects, docChanged, newDoc }) {
    if (docChanged && set.size > 0) set = mapMarks(set, changes, newDoc);
    for (const effect of effects)
      if (effect.is(addMarks)) set = effect.value ? set.update({ add: effect.value, sort: true }) : RangeSet.empty;
    return set;
  },
});

const dot = (colour: string, order: number) => ({ background: `var(--shoal-${colour})`, order });

export const outputGutter: Extension = [
  marks,
  gutter({ class: 'output-gutter', markers: ({ state }) => state.field(marks) }),
  EditorView.baseTheme({
    '.output-gutter .cm-gutterElement': { display: 'flex', maxWidth: '14px', overflow: 'hidden' },
    '.output-mark': {
      flex: 'none',
      width: '8px',
      height: '8px',
      margin: 'calc(0.5lh - 4px) 2px 0 4px',
      borderRadius: '50%',
    },
    '.output-mark.error': dot('danger', 0),
    '.output-mark.warning': dot('warning', 1),
    '.output-mark.note': dot('accent', 2),
  }),
];

/** The line that a place has moved to through edits, if it is marked. */
export function markedLine(state: EditorState, place: Place): number | undefined {
  for (const cursor = state.field(marks, false)?.iter(); cursor?.value; cursor.next())
    if (cursor.value.entry.place === place) return state.doc.lineAt(cursor.from).number;
  return undefined;
}

/** Keeps the marks of the open documents in step with the output box. */
export function followOutput(box: OutputBox, documents: Documents): Dispose {
  const marked = new WeakMap<TextDocument, { listing: Listing; count: number }>();

  function update(document: TextDocument): void {
    const { listing } = box;
    const before = marked.get(document);
    const isStale = before !== undefined && before.listing !== listing;
    const done = before && !isStale ? before.count : 0;
    const fresh = listing?.placed.get(targetOf(document))?.slice(done, mostMarks) ?? [];
    if (isStale) marked.delete(document);
    if (fresh.length > 0) marked.set(document, { listing: listing!, count: done + fresh.length });
    else if (!isStale) return;
    const { doc } = document.state;
    const ranges = fresh.flatMap((entry) => {
      const line = entry.place?.line;
      return line === undefined ? [] : new Mark(entry).range(doc.line(Math.min(line, doc.lines)).from);
    });
    document.dispatch({ effects: [...(isStale ? [addMarks.of(null)] : []), addMarks.of(ranges)] });
  }

  const stops = [
    box.onChange(() => documents.all.forEach(update)),
    documents.onChange(({ kind, document }) => kind === 'opened' && update(document)),
  ];
  return () => stops.forEach((stop) => stop());
}
