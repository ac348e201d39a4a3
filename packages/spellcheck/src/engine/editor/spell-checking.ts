import { language } from '@codemirror/language';
import type { EditorState, Extension } from '@codemirror/state';
import { keymap, logException, ViewPlugin, type EditorView } from '@codemirror/view';
import { correctionOf } from '../correction.js';
import { createChecker, type Checker } from '../hunspell/checker.js';
import type { Dictionary } from '../hunspell/dictionary.js';
import { languageProse } from '../prose/language-prose.js';
import { markupMarks } from '../prose/markup-marks.js';
import { parsedUpTo } from '../prose/parsing.js';
import { proseOfKind } from '../prose/known-kinds.js';
import type { Prose } from '../prose/prose.js';
import { holdsWord, listedForm } from '../word-set.js';
import { wordsIn, type Word } from '../words.js';
import { showSuggestions, suggestionMenu } from './suggestions.js';
import { misspelledAt, underlines } from './underlines.js';

/** The options of {@link spellChecking}. */
export interface SpellCheckingOptions {
  /** The default is the built-in American English. A function is called at the first check, and may fetch the files. */
  readonly dictionary?: Dictionary | (() => Dictionary | Promise<Dictionary>) | undefined;
  /** What to check. By default it follows the editor's language: the text of a page, or comments and strings. */
  readonly prose?: Prose | undefined;
  /** Further words that are right. */
  readonly words?: Iterable<string> | undefined;
  /** Is told of each word that the user adds, so that it can be stored and passed in `words` next time. */
  readonly onAddWord?: ((word: string) => void) | undefined;
}

const mostSuggestions = 6;

/**
 * Underlines the misspelled words in view. The context menu on one, or Mod-. at it, offers corrections. Editors that
 * are given the same extension share a worker and the added words, and the worker ends with the last of them.
 */
export function spellChecking({ dictionary, prose, words = [], onAddWord }: SpellCheckingOptions = {}): Extension {
  const added = new Set(Array.from(words, listedForm));
  const listeners = new Set<() => void>();
  let editorCount = 0;
  let started: Promise<Checker> | undefined;
  let hasFailed = false;

  const start = async (): Promise<Checker> =>
    createChecker(typeof dictionary === 'function' ? await dictionary() : dictionary);

  function stop(): void {
    started?.then(({ dispose }) => dispose()).catch(() => {});
    started = undefined;
  }

  const proseOf = (state: EditorState): Prose =>
    prose ?? proseOfKind('', state.facet(language)?.name) ?? languageProse(state);

  async function check(state: EditorState, from: number, to: number, signal: AbortSignal): Promise<Word[]> {
    try {
      const checker = await (started ??= start());
      const chosen = proseOf(state);
      const parsed = await parsedUpTo(state, chosen, to, signal);
      const wrong = await checker.misspelled(wordsIn(parsed, chosen, from, to, checker.wordCharacters));
      return wrong.filter(({ text }) => !holdsWord(added, text));
    } catch (error) {
      if (signal.aborted) return [];
      // A broken dictionary fails after every key, and is reported once.
      if (!hasFailed) logException(state, error, 'Spelling is not checked');
      hasFailed = true;
      return [];
    }
  }

  function addWord(word: string): void {
    added.add(listedForm(word));
    for (const listener of listeners) listener();
    onAddWord?.(word);
  }

  async function offerCorrections(view: EditorView, word: Word): Promise<void> {
    const { state } = view;
    const suggestions = state.readOnly ? [] : await (await started)?.suggest(word.text);
    if (!suggestions || view.state.doc !== state.doc) return;
    const corrections = suggestions.slice(0, mostSuggestions).map((title) => ({
      title,
      run: () =>
        view.dispatch({ changes: correctionOf(state, proseOf(state), word, title), userEvent: 'input.spelling' }),
    }));
    showSuggestions(view, word.from, [
      ...(corrections.length > 0 || state.readOnly ? corrections : [{ title: state.phrase('No suggestions') }]),
      { title: state.phrase('Add to dictionary'), run: () => addWord(word.text) },
    ]);
  }

  function showMenu(view: EditorView, word: Word | undefined): boolean {
    if (word) offerCorrections(view, word).catch((error: unknown) => logException(view.state, error));
    return word !== undefined;
  }

  return [
    markupMarks,
    suggestionMenu,
    underlines({
      check,
      showMenu: (word, _at, view) => void showMenu(view, word),
      onChange(listener) {
        listeners.add(listener);
        return () => void listeners.delete(listener);
      },
    }),
    keymap.of([{ key: 'Mod-.', run: (view) => showMenu(view, misspelledAt(view, view.state.selection.main.head)) }]),
    ViewPlugin.define(() => {
      editorCount++;
      return {
        destroy() {
          editorCount--;
          // `setState` destroys the view's plugins and makes them anew at once, which need not cost the worker.
          queueMicrotask(() => editorCount === 0 && stop());
        },
      };
    }),
  ];
}
