import type { Completion, CompletionContext, CompletionResult } from '@codemirror/autocomplete';
import type { Languages, PluginContext } from '@shoal/core';
import { describeSnippet } from '../engine/describe.js';
import type { SnippetLibrary } from '../engine/model.js';
import { indexOf } from '../engine/tree.js';
import type { SnippetServices } from './services.js';
import { runSnippet } from './snippet-menu.js';

/** Offers the snippets that insert text, by their titles. Those in a branch named after another language are left out. */
export function completeSnippets(
  context: CompletionContext,
  library: SnippetLibrary,
  languages: Languages | undefined,
  services: SnippetServices & { readonly context: PluginContext },
): CompletionResult | null {
  const { state, pos, explicit } = context;
  const { from, text } = context.matchBefore(/[\p{L}\d]*/u)!;
  const line = state.doc.lineAt(pos);
  const { active } = services.documents;
  const own = state.languageDataAt<string>('reference', pos)[0] ?? (active && languages?.of(active)?.name);
  // Titles are ordinary words, so they are offered unasked only for a word that is alone on its line.
  const isAlone = text.length >= 3 && line.length < 200 && line.text.trim() === text;
  if (!explicit && !isAlone) return null;

  const known = new Set(languages?.all.map(({ name }) => name.toLowerCase()));
  const options = [...indexOf(library).values()].flatMap(({ entry, titles }): Completion | [] => {
    const branches = titles.slice(0, -1).map((title) => title.trim());
    const language = branches.map((title) => title.toLowerCase()).find((title) => known.has(title));
    if (entry.kind !== 'insert' || (language ? language !== own?.toLowerCase() : !explicit && !own)) return [];
    return {
      label: entry.title.trim(),
      detail: ['Snippet', ...branches].join(' › '),
      info: describeSnippet(entry),
      type: 'snippet',
      boost: -50,
      apply(view, _, start, end) {
        view.dispatch({ changes: { from: start, to: end }, selection: { anchor: start }, userEvent: 'input.complete' });
        runSnippet(entry, services).catch(services.context.report);
      },
    };
  });
  return { from, options, validFor: /^[\p{L}\d]*$/u };
}
