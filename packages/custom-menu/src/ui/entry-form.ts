import type { Fields } from '@shoal/core';
import { problemWith } from '@shoal/snippets';
import { scopeField } from '@shoal/snippets/editor';
import { maxVariables, titlesOf, type CustomEntry } from '../engine/entries.js';
import { toSnippet } from '../engine/to-snippets.js';

const text = { kind: 'text', monospace: true, lines: 3, takesTab: true } as const;

const allFields = {
  path: { kind: 'text', label: 'Menu path', placeholder: '/MySite/author' },
  kind: {
    kind: 'choice',
    label: 'Type',
    options: [
      { value: 'insert', label: 'Insert text' },
      { value: 'replace', label: 'Find and replace' },
    ],
  },
  before: { ...text, lines: 5, label: 'Before' },
  after: {
    ...text,
    label: 'After',
    description: 'The cursor or the selection stays between the two. Tab types a tab; Escape, then Tab, moves on.',
  },
  search: { ...text, lines: 2, label: 'Search' },
  replacement: { ...text, lines: 2, label: 'Replace', description: 'With a pattern, \\0 is the first group.' },
  scope: scopeField,
  matching: {
    kind: 'choice',
    label: 'Matching',
    options: [
      { value: 'literal', label: 'Literal text' },
      { value: 'posix', label: 'POSIX pattern' },
      { value: 'perl', label: 'Perl pattern' },
    ],
  },
  caseSensitive: { kind: 'boolean', label: 'Case-sensitive' },
  variables: {
    kind: 'list',
    label: 'Variables',
    addLabel: 'Add a variable',
    description: 'Asked for at each use. The first fills %0, the second %1, and so on up to %9.',
    columns: { label: { kind: 'text', label: 'Variable' } },
  },
} as const;

/** The fields of both kinds, so that switching the type and back loses nothing. */
export interface Draft
  extends
    Pick<CustomEntry, 'path' | 'kind'>,
    Omit<CustomEntry & { kind: 'insert' }, 'kind' | 'variables'>,
    Omit<CustomEntry & { kind: 'replace' }, 'kind' | 'variables'> {
  readonly variables: readonly { readonly label: string }[];
}

export const emptyDraft: Draft = {
  path: '',
  kind: 'insert',
  before: '',
  after: '',
  search: '',
  replacement: '',
  scope: 'document',
  matching: 'literal',
  caseSensitive: false,
  variables: [],
};

export function fieldsFor(kind: CustomEntry['kind']): Fields {
  const { path, before, after, search, replacement, scope, matching, caseSensitive, variables } = allFields;
  const own: Fields = kind === 'insert' ? { before, after } : { search, replacement, scope, matching, caseSensitive };
  return { path, kind: allFields.kind, ...own, variables };
}

export const draftOf = (entry: CustomEntry): Draft => ({
  ...emptyDraft,
  ...entry,
  variables: entry.variables.map((label) => ({ label })),
});

export function entryOf({ path, kind, before, after, variables: rows, ...replacing }: Draft): CustomEntry {
  const variables = rows.map(({ label }) => label);
  return kind === 'insert' ? { kind, path, before, after, variables } : { ...replacing, kind, path, variables };
}

/** Why an entry cannot join `others`. */
export function objectionTo(entry: CustomEntry, others: readonly CustomEntry[]): string | undefined {
  if (!entry.path.startsWith('/') || titlesOf(entry.path).length === 0)
    return 'A path begins with a slash and names the menu and the item: /MySite/author.';
  if (others.some(({ path }) => path === entry.path)) return `${entry.path} is already in the list.`;
  if (entry.variables.length > maxVariables) return `An entry has at most ${maxVariables} variables.`;
  return problemWith(toSnippet(entry));
}
