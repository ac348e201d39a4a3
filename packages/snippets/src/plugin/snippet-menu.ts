import type { MenuEntry } from '@shoal/core';
import { keyOfAccelerator } from '../engine/accelerators.js';
import { describeSnippet } from '../engine/describe.js';
import type { Snippet, SnippetBranch, SnippetLibrary } from '../engine/model.js';
import type { SnippetServices } from './services.js';

/** Asks for a snippet's values, runs it on the active document, and tells how a replacement went. */
export async function runSnippet(snippet: Snippet, services: SnippetServices): Promise<void> {
  await (await import('./run-snippet.js')).askAndRun(snippet, services);
}

/** A library as menu entries, with a submenu for each branch. Each level is made when it is first looked at. */
export function snippetMenu({ entries }: SnippetLibrary, services: SnippetServices): MenuEntry[] {
  function submenu(branch: SnippetBranch): MenuEntry {
    let children = branch.entries.length > 0 ? undefined : [{ title: 'Empty', disabled: true } as MenuEntry];
    return {
      title: branch.title.trim(),
      get children() {
        return (children ??= snippetMenu(branch, services));
      },
    };
  }
  const item = (snippet: Snippet): MenuEntry => ({
    title: snippet.title.trim(),
    tooltip: describeSnippet(snippet),
    key: keyOfAccelerator(snippet.accelerator),
    get disabled() {
      return !services.documents.active;
    },
    run: () => runSnippet(snippet, services),
  });
  return entries.map((entry) => (entry.kind === 'branch' ? submenu(entry) : item(entry)));
}
