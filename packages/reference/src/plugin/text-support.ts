import type { CompletionSource } from '@codemirror/autocomplete';
import { EditorState, type Extension } from '@codemirror/state';
import { hoverTooltip } from '@codemirror/view';
import type { Contributions } from '@shoal/core';
import type { ReferenceInText } from './in-text.js';
import type { ReferenceSource } from './sources.js';

/** The id of the reference that describes the text at a position: its language's `reference` data. */
export const referenceIdAt = (state: EditorState, position: number): string | undefined =>
  state.languageDataAt<string | undefined>('reference', position).find(Boolean);

/** Completes and explains names from the reference that the language asks for, which is loaded when it first does. */
export function textSupport(sources: Contributions<ReferenceSource>): Extension {
  const loaded = new WeakMap<ReferenceSource, Promise<ReferenceInText | undefined>>();

  function referenceAt(state: EditorState, position: number): Promise<ReferenceInText | undefined> | undefined {
    const id = referenceIdAt(state, position);
    const source = sources.items.find((candidate) => candidate.id === id && candidate.completes);
    if (!source) return undefined;
    const load = async () => new (await import('./in-text.js')).ReferenceInText(await source.load());
    if (!loaded.has(source))
      loaded.set(source, sources.callAsync(source, load, { what: `The reference ${source.title}` }));
    return loaded.get(source);
  }

  const autocomplete: CompletionSource = (context) =>
    referenceAt(context.state, context.pos)?.then((reference) => reference?.complete(context) ?? null) ?? null;
  const data = [{ autocomplete }];
  return [
    EditorState.languageData.of(() => data),
    hoverTooltip(
      async ({ state }, position) => (await referenceAt(state, position))?.tooltipAt(state, position) ?? null,
      {
        hideOnChange: true,
      },
    ),
  ];
}
