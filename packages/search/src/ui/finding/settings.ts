import type { EditorState } from '@codemirror/state';
import { quotePattern } from '@shoal/patterns';
import type { Replacement } from '../../engine/query.js';
import type { Scope } from '../../engine/scope.js';

/** What the user has entered in the bar. */
export interface FindSettings {
  readonly search: string;
  readonly replacement: string;
  readonly syntax: 'literal' | 'perl' | 'posix';
  readonly caseSensitive: boolean;
  readonly escapes: boolean;
  readonly scope: Scope | 'all';
  readonly isReplacing: boolean;
}

export const initialSettings: FindSettings = {
  search: '',
  replacement: '',
  syntax: 'literal',
  caseSensitive: false,
  escapes: false,
  scope: 'document',
  isReplacing: false,
};

export function replacementOf({
  search,
  replacement,
  syntax,
  caseSensitive,
  escapes,
}: Omit<FindSettings, 'scope'>): Replacement {
  return { search, replacement, syntax, caseSensitive, escapes: escapes && 'strict' };
}

const longestSeed = 200;

/** The selected text as a search for itself, if it is a short part of one line. */
export function searchForSelection(
  state: EditorState,
  { syntax, escapes }: Pick<FindSettings, 'syntax' | 'escapes'>,
): string | undefined {
  const { from, to } = state.selection.main;
  if (from === to || to - from > longestSeed || to > state.doc.lineAt(from).to) return undefined;
  const text = state.sliceDoc(from, to);
  return syntax !== 'literal' ? quotePattern(text) : escapes ? text.replaceAll('\\', '\\\\') : text;
}
