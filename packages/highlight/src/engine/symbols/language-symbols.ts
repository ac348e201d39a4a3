import { ensureSyntaxTree, language } from '@codemirror/language';
import type { EditorState } from '@codemirror/state';
import { markupSymbols } from './markup-symbols.js';
import { nest, type DocumentSymbol } from './symbol.js';
import { treeSymbols } from './tree-symbols.js';

/** The `symbols` language data: a language's own way to find its symbols, as a flat list in any order. */
type FindSymbols = (state: EditorState) => readonly DocumentSymbol[];

const pages = /html|php|xml|svg|vue|svelte|angular|liquid|jinja|smarty|jsp|asp|cfml|coldfusion/i;
/** A longer page is not parsed to its end for the sake of its scripts, since every key would then pay for the tree. */
const longestParsedPage = 300_000;
const millisecondsAtOnce = 15;

/** Finds a text's symbols with its language. The text is parsed in short steps, until `signal`. */
export async function languageSymbols(given: EditorState, signal: AbortSignal): Promise<DocumentSymbol[] | undefined> {
  const name = given.facet(language)?.name;
  if (name === undefined) return undefined;
  const { length } = given.doc;
  const isPage = pages.test(name);
  while (!(isPage && length > longestParsedPage) && !ensureSyntaxTree(given, length, millisecondsAtOnce)) {
    await new Promise((resolve) => setTimeout(resolve));
    if (signal.aborted) return undefined;
  }
  // Only a new state takes over the tree that its parser has built meanwhile.
  const { state } = given.update({});
  const [find = treeSymbols] = state.languageDataAt<FindSymbols>('symbols', 0);
  return nest([...(isPage ? markupSymbols(state.doc.toString()) : []), ...find(state)], length);
}
