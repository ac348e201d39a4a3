import type { Dialogs, PluginContext } from '@shoal/core';
import { replacementSources, type SavedReplacement } from '@shoal/search/extend';
import type { ReplaceSnippet, SnippetLibrary } from '../engine/model.js';

/** Lets the replace snippets of a library run on the results of a search in files. Each acts on whole files there. */
export function offerReplacements(
  { contribute }: PluginContext,
  title: string,
  getLibrary: () => Promise<SnippetLibrary>,
  dialogs: Dialogs,
): void {
  async function prepare(snippet: ReplaceSnippet): ReturnType<SavedReplacement['prepare']> {
    const values = await (await import('./run-snippet.js')).askValues(snippet, dialogs);
    return values && (await import('../engine/apply.js')).replacementOf(snippet, values);
  }
  const listIn = ({ entries }: SnippetLibrary, detail: string): SavedReplacement[] =>
    entries.flatMap((entry) => {
      if (entry.kind === 'branch') return listIn(entry, `${detail} › ${entry.title.trim()}`);
      return entry.kind === 'replace' ? [{ title: entry.title.trim(), detail, prepare: () => prepare(entry) }] : [];
    });
  contribute(replacementSources, { list: async () => listIn(await getLibrary(), title) });
}
