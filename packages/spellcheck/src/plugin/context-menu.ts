import type { MenuEntry, TextDocument } from '@shoal/core';
import { correctionOf } from '../engine/correction.js';
import type { Spelling } from './spelling.js';
import type { Word } from '../engine/words.js';

const mostSuggestions = 6;

/** What the context menu offers for a misspelled word. */
export async function entriesFor(spelling: Spelling, document: TextDocument, word: Word): Promise<MenuEntry[]> {
  const { doc } = document.state;
  const suggestions = (await spelling.suggest(word.text)).slice(0, mostSuggestions);
  function replace(text: string): void {
    const { state, dispatch } = document;
    if (state.doc !== doc) return;
    dispatch({ changes: correctionOf(state, spelling.proseOf(document), word, text), userEvent: 'input.spelling' });
  }
  return [
    ...suggestions.map((title) => ({ title, run: () => replace(title) })),
    ...(suggestions.length === 0 ? [{ title: 'No suggestions', disabled: true }] : []),
    { title: 'Add to personal dictionary', group: 'dictionaries', run: () => spelling.add(word.text, 'personal') },
    { title: 'Add to session dictionary', group: 'dictionaries', run: () => spelling.add(word.text, 'session') },
  ];
}
