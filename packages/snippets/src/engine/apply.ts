import { compilePattern } from '@shoal/patterns';
import { replaceText, type Replacement, type Template } from '@shoal/search';
import { expandPlaceholders, splitPlaceholders } from '@shoal/text';
import type { InsertSnippet, ReplaceSnippet, Snippet } from './model.js';

/** What to run a snippet with. */
export interface ApplyOptions {
  /** One for each parameter. A missing one is empty. */
  readonly values?: readonly string[] | undefined;
  /** Offsets in the text. The cursor is at `to`; the default is a cursor at the start. */
  readonly selection?: { readonly from: number; readonly to: number } | undefined;
}

export const maxParameters = 10;

const valuesFor = ({ parameters }: Snippet, values: readonly string[]): string[] =>
  parameters.slice(0, maxParameters).map((_, index) => values[index] ?? '');

export function insertionOf(snippet: InsertSnippet, values: readonly string[]): [before: string, after: string] {
  const own = valuesFor(snippet, values);
  return [expandPlaceholders(snippet.before, own), expandPlaceholders(snippet.after, own)];
}

/** Keeps the values apart from the text around them, so that their backslashes are never read as escapes. */
export function templateOf(text: string, values: readonly string[]): Exclude<Template, string> {
  const parts: (string | { value: string })[] = [''];
  for (const part of splitPlaceholders(text)) {
    const value = typeof part === 'string' ? undefined : values[Number.parseInt(part.name, 10)];
    if (value !== undefined) parts.push({ value }, '');
    else parts.push((parts.pop() as string) + (typeof part === 'string' ? part : part.name === '%' ? '%' : ''));
  }
  return parts;
}

export function replacementOf(snippet: ReplaceSnippet, values: readonly string[]): Replacement {
  const own = valuesFor(snippet, values);
  const fill = (text: string): Template => (own.length > 0 ? templateOf(text, own) : text);
  const { matching, caseSensitive, escapes } = snippet;
  // An empty search does nothing, also where a flag stands in front of an empty value.
  const isEmpty = matching === 'perl' && own.length > 0 && expandPlaceholders(snippet.search, own) === '(?s)';
  return {
    search: isEmpty ? '' : fill(snippet.search),
    replacement: fill(snippet.replacement),
    syntax: matching === 'normal' ? 'literal' : matching,
    caseSensitive,
    escapes,
  };
}

/**
 * Runs a snippet on a string. The scope `all` is the whole of it. A pattern that cannot be honoured throws an error
 * with the code `EPATTERN`; nothing stops one that runs away, as the editor and the command line do.
 */
export function applySnippet(text: string, snippet: Snippet, options: ApplyOptions = {}): string {
  const { values = [], selection = { from: 0, to: 0 } } = options;
  const selected = [Math.min(selection.from, selection.to), Math.max(selection.from, selection.to)] as const;
  const rewrite = ([from, to]: readonly [number, number], change: (piece: string) => string): string =>
    text.slice(0, from) + change(text.slice(from, to)) + text.slice(to);
  if (snippet.kind === 'insert') return rewrite(selected, (piece) => insertionOf(snippet, values).join(piece));
  const replace = (piece: string): string => replaceText(piece, replacementOf(snippet, values)).text;
  if (snippet.scope === 'selection') return selection.from === selection.to ? text : rewrite(selected, replace);
  return rewrite([snippet.scope === 'cursor' ? selection.to : 0, text.length], replace);
}

function problemWithValue(snippet: ReplaceSnippet, value: string): string | undefined {
  const values = valuesFor(snippet, []).fill(value);
  const search = values.length > 0 ? expandPlaceholders(snippet.search, values) : snippet.search;
  try {
    // The pattern is only compiled: even on an empty text it could run away.
    compilePattern(search, { syntax: snippet.matching === 'posix' ? 'posix' : 'perl' });
    replaceText('', { ...replacementOf(snippet, values), search: 'x' });
    return undefined;
  } catch (error) {
    return (error as Error).message;
  }
}

/** What is wrong with a snippet's pattern or replacement, whether its parameters are words or numbers. */
export function problemWith(snippet: Snippet): string | undefined {
  if (snippet.kind === 'insert' || snippet.matching === 'normal') return undefined;
  const problem = problemWithValue(snippet, 'a');
  return problem && problemWithValue(snippet, '1') && problem;
}
