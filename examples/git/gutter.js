import { Chunk } from '@codemirror/merge';
import { RangeSet, StateEffect, StateField, Text } from '@codemirror/state';
import { EditorView, gutter, GutterMarker } from '@codemirror/view';

/** Tells a document its text in the last commit, or `undefined` if it has none. */
export const setCommitted = StateEffect.define();

/** A rough answer soon is better than an exact one that holds up a key. */
const limits = { scanLimit: 500, timeout: 20 };

/** The committed text, and the chunks in which the document differs from it. */
export const differences = StateField.define({
  create: () => undefined,
  update(value, { effects, docChanged, changes, newDoc }) {
    const effect = effects.find((candidate) => candidate.is(setCommitted));
    if (effect) {
      if (effect.value === undefined) return undefined;
      const committed = Text.of(effect.value.split('\n'));
      return { committed, chunks: Chunk.build(committed, newDoc, limits) };
    }
    if (!value || !docChanged) return value;
    return { ...value, chunks: Chunk.updateB(value.chunks, value.committed, newDoc, changes, limits) };
  },
});

class ChangeMarker extends GutterMarker {
  constructor(kind) {
    super();
    this.elementClass = `git-${kind}`;
  }
}

const [added, changed, deleted] = ['added', 'changed', 'deleted'].map((kind) => new ChangeMarker(kind));

/** Only the lines in view get a marker. */
function markers({ state, viewport }) {
  const ranges = [];
  for (const { fromA, toA, fromB, toB, endB } of state.field(differences)?.chunks ?? []) {
    const marker = fromB === toB ? deleted : fromA === toA ? added : changed;
    const end = Math.min(endB, viewport.to);
    for (let at = Math.max(fromB, viewport.from); at <= end; at = state.doc.lineAt(at).to + 1) {
      ranges.push(marker.range(state.doc.lineAt(at).from));
    }
  }
  return RangeSet.of(ranges);
}

export const changedLines = [
  differences,
  gutter({ class: 'git-gutter', markers }),
  EditorView.baseTheme({
    '.git-gutter': { width: '3px' },
    // The theme sets the background of the gutters in the cursor's line, which would hide a mark that is drawn as one.
    '.git-added': { boxShadow: 'inset 3px 0 var(--shoal-success)' },
    '.git-changed': { boxShadow: 'inset 3px 0 var(--shoal-warning)' },
    '.git-deleted': { boxShadow: 'inset 0 5px var(--shoal-danger)' },
  }),
];
