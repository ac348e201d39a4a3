import type { Snippet } from './model.js';

const longestPiece = 300;

const shortened = (text: string): string =>
  text.length > longestPiece ? `${text.slice(0, longestPiece).replace(/\p{Surrogate}$/u, '')}…` : text;

/** What hovering over a snippet shows: its description, or else its text. */
export function describeSnippet(snippet: Snippet): string {
  if (snippet.description) return snippet.description;
  if (snippet.kind === 'replace')
    return `Find: ${shortened(snippet.search)}\nReplace: ${shortened(snippet.replacement)}`;
  return [snippet.before, snippet.after].filter(Boolean).map(shortened).join('[cursor or selection]');
}
