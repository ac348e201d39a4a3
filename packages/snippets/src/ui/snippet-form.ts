import type { Fields, FormDialog } from '@shoal/core';
import { maxParameters, problemWith } from '../engine/apply.js';
import type { Snippet, SnippetEntry } from '../engine/model.js';
import { previewer } from '../engine/preview.js';
import { scopeField } from '../plugin/scope-field.js';

const code = { kind: 'text', monospace: true, takesTab: true } as const;
const title = { kind: 'text', label: 'Title' } as const;
const description = { kind: 'text', label: 'Description', placeholder: 'Shown on hovering' } as const;
const parameters = {
  kind: 'list',
  label: 'Parameters',
  addLabel: 'Add a parameter',
  description: 'Asked for at each use. The first fills %0, the second %1, up to %9. Write %% for a percent sign.',
  columns: { name: { kind: 'text', label: 'Name' } },
} as const;

/** Each field is called as the property that it edits. */
const fieldsByKind: Readonly<Record<SnippetEntry['kind'], Fields>> = {
  branch: { title },
  insert: {
    title,
    description,
    before: { ...code, lines: 4, label: 'Before' },
    after: { ...code, lines: 2, label: 'After' },
    parameters: { ...parameters, columns: { ...parameters.columns, isFile: { kind: 'boolean', label: 'File' } } },
  },
  replace: {
    title,
    description,
    search: { ...code, lines: 2, label: 'Search' },
    replacement: { ...code, lines: 2, label: 'Replace' },
    scope: scopeField,
    matching: {
      kind: 'choice',
      label: 'Matching',
      options: [
        { value: 'normal', label: 'Normal text' },
        { value: 'perl', label: 'Perl pattern (\\0 is the match, \\1 the first group)' },
      ],
    },
    caseSensitive: { kind: 'boolean', label: 'Case-sensitive' },
    escapes: { kind: 'boolean', label: 'Escape characters in normal text (\\n, \\t, \\\\)' },
    parameters,
    sample: { ...code, lines: 2, label: 'Try it on', placeholder: 'Text for the preview; it is not saved' },
  },
};

function objectionTo(entry: SnippetEntry): string | undefined {
  if (entry.title.trim() === '') return 'Type a title.';
  if (entry.kind === 'branch') return undefined;
  if (entry.parameters.length > maxParameters) return `A snippet has at most ${maxParameters} parameters.`;
  return entry.kind === 'replace' && entry.search === '' ? 'Type what to search for.' : problemWith(entry);
}

/** The sample comes along, and is passed over when the entry is written. */
export function entryFrom(old: SnippetEntry, values: Readonly<Record<string, unknown>>): SnippetEntry {
  return { ...old, ...values };
}

/** The form for an entry. `sample` is the text that a replacement is tried on. */
export function formFor(entry: SnippetEntry, sample: string): Omit<FormDialog<Fields>, 'title'> {
  const initial: Readonly<Record<string, unknown>> = { ...entry, sample };
  const fields = Object.entries(fieldsByKind[entry.kind]).map(([name, it]) => [
    name,
    { ...it, default: initial[name] },
  ]);
  const preview = previewer();
  return {
    fields: Object.fromEntries(fields),
    submitLabel: 'Save',
    validate: (values) => objectionTo(entryFrom(entry, values)),
    ...(entry.kind !== 'branch' && {
      preview: (values) => preview(entryFrom(entry, values) as Snippet, values.sample as string),
    }),
  };
}
