import type { Snippet, SnippetEntry, SnippetLibrary } from '@shoal/snippets';
import { expandPlaceholders } from '@shoal/text';
import { sortEntries, titlesOf, type CustomEntry, type CustomMenu, type ReplaceEntry } from './entries.js';

/** With variables, a replace entry drops every pair that is not one of them, even `%%`. */
function withoutStrayPairs(template: string, { variables }: ReplaceEntry): string {
  if (variables.length === 0) return template;
  const themselves = Object.fromEntries(variables.map((_, index) => [index, `%${index}`]));
  return expandPlaceholders(template, { ...themselves, '%': '' });
}

/** `\0` becomes the first group. Any other pair vanishes, though a variable outlasts a backslash in front of it. */
function renumbered(replacement: string, { variables }: ReplaceEntry): string {
  const escape = variables.length > 0 ? /\\([^%]?)/gu : /\\([^]?)/gu;
  return replacement.replace(escape, (_, next: string) => (/\d/.test(next) ? `\\g<${Number(next) + 1}>` : ''));
}

/** The snippet that does what an entry does, titled by the last part of its path. */
export function toSnippet(entry: CustomEntry): Snippet {
  const base = { title: titlesOf(entry.path).at(-1) ?? '', parameters: entry.variables.map((name) => ({ name })) };
  if (entry.kind === 'insert') {
    const literal = (text: string): string => (entry.variables.length > 0 ? text : text.replaceAll('%', '%%'));
    return { kind: 'insert', ...base, before: literal(entry.before), after: literal(entry.after) };
  }
  const { scope, matching, caseSensitive } = entry;
  const search = withoutStrayPairs(entry.search, entry);
  const replacement = withoutStrayPairs(entry.replacement, entry);
  return {
    kind: 'replace',
    ...base,
    // Here a dot matches a line break; in a snippet it does not.
    search: matching === 'perl' && /\.|%\d/.test(search) ? `(?s)${search}` : search,
    replacement: matching === 'literal' ? replacement : renumbered(replacement, entry),
    scope,
    matching: matching === 'literal' ? 'normal' : matching,
    caseSensitive,
    escapes: false,
  };
}

/** A custom menu as a library: a branch for each menu, in the order of the bar. */
export function toSnippets({ entries }: CustomMenu): SnippetLibrary {
  const top: SnippetEntry[] = [];
  const branches = new Map<string, SnippetEntry[]>();
  for (const entry of sortEntries(entries)) {
    let siblings = top;
    let key = '';
    for (const title of titlesOf(entry.path).slice(0, -1)) {
      key += JSON.stringify(title);
      if (!branches.has(key)) {
        branches.set(key, []);
        siblings.push({ kind: 'branch', title, entries: branches.get(key)! });
      }
      siblings = branches.get(key)!;
    }
    siblings.push(toSnippet(entry));
  }
  return { entries: top };
}
