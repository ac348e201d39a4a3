import type { ChangeSpec, EditorState } from '@codemirror/state';
import { encodeNonAsciiHTML } from 'entities';
import type { Prose } from './prose/prose.js';
import type { Word } from './words.js';

/** The change that replaces a word. In markup the new text stays text, and has entities if the old one had. */
export function correctionOf(state: EditorState, prose: Prose, { from, to, range }: Word, text: string): ChangeSpec {
  if (!prose.decodeEntities || range.code) return { from, to, insert: text };
  const hadEntities = state.sliceDoc(from, to).includes('&');
  const needsEntity = (character: string): boolean =>
    '&<>'.includes(character) || character === range.quote || (hadEntities && character > '\x7f');
  return { from, to, insert: Array.from(text, (one) => (needsEntity(one) ? encodeNonAsciiHTML(one) : one)).join('') };
}
