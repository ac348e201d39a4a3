import { Facet, RangeSet, StateEffect, StateField, type EditorState, type Extension } from '@codemirror/state';
import { EditorView, gutter, GutterMarker } from '@codemirror/view';
import type { Documents, PluginContext, TextDocument } from '@shoal/core';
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

/** A mark, and the place in the text that it sticks to. */
interface Anchor {
  readonly mark: Mark;
  readonly at: number;
}

/** `null` takes all marks away. */
const addMarks = StateEffect.define<readonly Anchor[] | null>();

const anchors = StateField.define<readonly Anchor[]>({
  create: () => [],
  update(list, { changes, effects, docChanged }) {
    if (docChanged && list.length > 0) list = list.map(({ mark, at }) => ({ mark, at: changes.mapPos(at, 1) }));
    for (const effect of effects) if (effect.is(addMarks)) list = effect.value ? [...list, ...effect.value] : [];
    return list;
  },
});

/** A gutter draws only what is at the very start of a line. */
const markers = Facet.define<RangeSet<Mark>, RangeSet<Mark>>({ combine: ([set]) => set ?? RangeSet.empty });
const markersAtLineStarts = markers.compute([anchors], (state) =>
  RangeSet.of(
    state.field(anchors).map(({ mark, at }) => mark.range(state.doc.lineAt(at).from)),
    true,
  ),
);

const dot = (colour: string, order: number) => ({ background: `var(--shoal-${colour})`, order });

export const outputGutter: Extension = [
  anchors,
  markersAtLineStarts,
  gutter({ class: 'output-gutter', markers: ({ state }) => state.facet(markers) }),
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
  const anchor = state.field(anchors, false)?.find(({ mark }) => mark.entry.place === place);
  return anchor && state.doc.lineAt(anchor.at).number;
}

/** Keeps the marks of the open documents in step with the output box. */
export function followOutput({ onDispose, perDocument }: PluginContext, box: OutputBox, documents: Documents): void {
  const markedIn = perDocument((): { listing?: Listing | undefined; count: number } => ({ count: 0 }));

  function update(document: TextDocument): void {
    const { listing } = box;
    const marked = markedIn(document);
    const isStale = marked.count > 0 && marked.listing !== listing;
    const done = isStale ? 0 : marked.count;
    const fresh = listing?.placed.get(targetOf(document))?.slice(done, mostMarks) ?? [];
    if (fresh.length === 0 && !isStale) return;
    Object.assign(marked, { listing, count: done + fresh.length });
    const { doc } = document.state;
    const added = fresh.flatMap((entry) => {
      if (entry.place?.line === undefined) return [];
      const { from, text } = doc.line(Math.min(entry.place.line, doc.lines));
      // Not to the indentation, which a line break typed in front of it replaces.
      return { mark: new Mark(entry), at: from + Math.max(0, text.search(/\S/)) };
    });
    document.dispatch({ effects: [...(isStale ? [addMarks.of(null)] : []), addMarks.of(added)] });
  }

  onDispose(box.onChange(() => documents.all.forEach(update)));
  onDispose(documents.onChange(({ kind, document }) => kind === 'opened' && update(document)));
}
