import { textsOf, type SnippetEntry, type SnippetLibrary } from './model.js';
import { indexOf, type Located } from './tree.js';

const contentOf = (entry: SnippetEntry): string[] =>
  entry.kind === 'branch' ? [] : [entry.description ?? '', ...textsOf(entry)];

/** The entries that hold every word of `filter` in their titles, description or text, and the branches above them. */
export function filterEntries(library: SnippetLibrary, filter: string): Located[] {
  const all = [...indexOf(library).values()];
  const words = filter.toLowerCase().match(/\S+/g);
  if (!words) return all;
  const kept = new Set<Located>();
  for (const located of all) {
    const text = [...located.titles, ...contentOf(located.entry)].join('\n').toLowerCase();
    if (!words.every((word) => text.includes(word))) continue;
    for (let step: Located | undefined = located; step; step = step.parent) kept.add(step);
  }
  return all.filter((located) => kept.has(located));
}
