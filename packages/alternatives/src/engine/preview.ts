import { StateEffect, StateField, type StateEffectType } from '@codemirror/state';
import { Decoration, EditorView, type DecorationSet } from '@codemirror/view';
import type { Range } from './directives.js';

export interface Preview {
  readonly select: number;
  readonly hidden: DecorationSet;
}

export const setPreview: StateEffectType<Preview | null> = StateEffect.define();

const hiding = Decoration.replace({});

export function previewOf(select: number, cuts: readonly Range[]): Preview {
  return { select, hidden: Decoration.set(cuts.map(({ from, to }) => hiding.range(from, to))) };
}

/** Hides what resolving would delete. An edit ends it, so that nobody works on text that they cannot see. */
export const preview: StateField<Preview | null> = StateField.define<Preview | null>({
  create: () => null,
  update(shown, { docChanged, effects }) {
    const effect = effects.find((other) => other.is(setPreview));
    return docChanged ? null : effect ? effect.value : shown;
  },
  provide: (field) => EditorView.decorations.from(field, (shown) => shown?.hidden ?? Decoration.none),
});
