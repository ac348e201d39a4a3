// A completion writes the `"`, `>`, `)` or `;` that makes it whole. Someone who then types that too steps over it.
import { Prec, StateEffect, StateField, type Extension, type StateEffectType } from '@codemirror/state';
import { EditorView } from '@codemirror/view';

/** Gives the offsets of closers that a completion has written. */
export const addClosers: StateEffectType<readonly number[]> = StateEffect.define();

const closers = StateField.define<readonly number[]>({
  create: () => [],
  update(offsets, { changes, effects, newSelection, newDoc }) {
    const added = effects.flatMap((effect) => (effect.is(addClosers) ? effect.value : []));
    if (offsets.length + added.length === 0) return offsets;
    const { head } = newSelection.main;
    const kept = offsets.filter((at) => changes.mapPos(at + 1, -1) - changes.mapPos(at, 1) === 1);
    return [...kept.map((at) => changes.mapPos(at, 1)), ...added].filter(
      (at) => head <= at && at < newDoc.lineAt(head).to,
    );
  },
});

const stepOver = EditorView.inputHandler.of((view, from, to, text) => {
  const { state } = view;
  if (from !== to || state.selection.ranges.length > 1 || !state.field(closers).includes(from)) return false;
  if (state.sliceDoc(from, from + 1) !== text) return false;
  view.dispatch({ selection: { anchor: from + 1 }, userEvent: 'select' });
  return true;
});

export const stepOverClosers: Extension = [closers, Prec.highest(stepOver)];
