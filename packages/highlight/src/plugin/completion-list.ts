import {
  acceptCompletion,
  autocompletion,
  closeCompletion,
  completionStatus,
  hasNextSnippetField,
  moveCompletionSelection,
  selectedCompletion,
  selectedCompletionIndex,
  startCompletion as openList,
} from '@codemirror/autocomplete';
import { Prec, StateEffect, StateField, type EditorState, type Extension } from '@codemirror/state';
import { EditorView, keymap, ViewPlugin, type Command } from '@codemirror/view';
import type { MergedOption } from '../engine/completion/merge.js';
import { MergedSource } from '../engine/completion/merged-source.js';

const theme = EditorView.theme({
  '.cm-completionMatchedText': { color: 'var(--shoal-accent)', fontWeight: '600', textDecoration: 'none' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul': { minWidth: '200px', maxWidth: 'min(440px, 90vw)', maxHeight: '16em' },
  '.cm-tooltip.cm-completionInfo': { padding: '8px 10px' },
  '.cm-completionDetail': { marginLeft: '1.2em', color: 'var(--shoal-muted)', fontStyle: 'normal' },
  '.cm-tooltip.cm-tooltip-autocomplete.cm-tabOnly > ul > li[aria-selected]': {
    background: 'none',
    boxShadow: 'inset 0 0 0 1px var(--shoal-border-strong)',
    color: 'inherit',
  },
});

const choose = StateEffect.define();

/** Whether the user has asked for the list or moved in it, since the last edit. */
const isChoosing = StateField.define<boolean>({
  create: () => false,
  update: (value, { effects, docChanged, selection }) =>
    effects.some((effect) => effect.is(choose)) || (value && !docChanged && !selection),
});

const takesEnter = (state: EditorState): boolean =>
  state.field(isChoosing) || Boolean((selectedCompletion(state) as MergedOption | null)?.isLikely);

/** One who fills in a parameter with `$a` and presses Tab wants the next parameter, and not `$argc`. */
const takesTab = (state: EditorState): boolean =>
  state.field(isChoosing) ||
  !hasNextSnippetField(state) ||
  !(selectedCompletion(state) as MergedOption | null)?.isGuess;

const merging = ViewPlugin.define((view) => {
  const source = new MergedSource(
    ({ state, pos }) =>
      view.state.doc === state.doc &&
      view.state.selection.main.from === pos &&
      completionStatus(view.state) !== null &&
      !selectedCompletionIndex(view.state) &&
      openList(view),
  );
  return {
    source,
    update({ state, transactions }) {
      if (!completionStatus(state) || transactions.some((tr) => tr.isUserEvent('input.complete'))) source.reset();
    },
  };
});

/** Opens the list at the user's wish. */
export const startCompletion: Command = (view) => {
  view.plugin(merging)?.source.reset();
  view.dispatch({ effects: choose.of(null) });
  return openList(view);
};

function move(forward: boolean, by: 'option' | 'page'): Command {
  const command = moveCompletionSelection(forward, by);
  return (view) => command(view) && (view.dispatch({ effects: choose.of(null) }), true);
}

const keys = Prec.highest(
  keymap.of([
    { key: 'Ctrl-Space', run: startCompletion },
    { mac: 'Alt-i', run: startCompletion },
    { key: 'Escape', run: closeCompletion },
    { key: 'ArrowDown', run: move(true, 'option') },
    { key: 'ArrowUp', run: move(false, 'option') },
    { key: 'PageDown', run: move(true, 'page') },
    { key: 'PageUp', run: move(false, 'page') },
    { key: 'Tab', run: (view) => takesTab(view.state) && acceptCompletion(view) },
    { key: 'Enter', run: (view) => takesEnter(view.state) && acceptCompletion(view) },
  ]),
);

/** CodeMirror closes an open list when the focus leaves, but would still open one that is on its way. */
const cancelOnBlur = EditorView.domEventObservers({
  blur(_, view) {
    // The focus can leave in the middle of an update, which allows no dispatch.
    if (completionStatus(view.state) === 'pending') setTimeout(() => view.hasFocus || closeCompletion(view));
  },
});

const settings: Parameters<typeof autocompletion>[0] = {
  override: [(context) => context.view?.plugin(merging)?.source.complete(context) ?? null],
  defaultKeymap: false,
  icons: false,
  tooltipClass: (state) => (takesEnter(state) ? '' : 'cm-tabOnly'),
};

/** The one list that shows the completions of all sources. */
export function completionList(whileTyping: boolean): Extension {
  return [
    merging,
    isChoosing,
    autocompletion({ ...settings, activateOnTyping: whileTyping }),
    cancelOnBlur,
    keys,
    theme,
  ];
}
