import { ensureSyntaxTree, language } from '@codemirror/language';
import type { EditorState } from '@codemirror/state';
import type { Tree } from '@lezer/common';
import { chunkIndexAt, notesOf, type Scanner, type Scopes } from '@shoal/highlight';

/** The language data that holds a TextMate language's scanner. */
export const scannerData = 'textmateScanner';

/**
 * The scopes of the character after a position, or at a line's end of the last one before it, outermost first. There are
 * none if the language is not a TextMate grammar, or if the text up to there takes too long to parse.
 */
export function scopesAt(state: EditorState, position: number): readonly string[] {
  const data = state.facet(language)?.data;
  const scanner: Scanner<unknown> | undefined = data && state.facet(data)[0]?.[scannerData];
  const { to } = state.doc.lineAt(position);
  const tree = scanner && ensureSyntaxTree(state, to);
  const index = tree ? chunkIndexAt(tree, position) : -1;
  if (!scanner || !tree || index < 0) return [];

  // The tree keeps only styles, which are few. Scopes are found by scanning the position's chunk again.
  const start = tree.positions[index]!;
  const offset = position - start;
  const text = state.sliceDoc(start, to);
  let found: Scopes | undefined;
  scanner.scan(text, Math.min(offset + 1, text.length), true, notesOf(tree.children[index] as Tree).before, {
    paint(from, end, _, scopes) {
      if (from <= offset && (from < end || from === 0 || text[from - 1] === '\n')) found = scopes;
    },
  });
  return found?.names ?? [];
}
