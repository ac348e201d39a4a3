import { messageOf, type Dialogs, type TextDocument, type TextField } from '@shoal/core';
import { describeReplaced, replaceInDocuments, type Replaced } from '@shoal/search';
import { dirname, relative } from '@shoal/text/paths';
import { insertionOf, maxParameters, replacementOf } from '../engine/apply.js';
import type { Snippet, SnippetParameter } from '../engine/model.js';
import type { SnippetServices } from './services.js';

function fieldFor({ name, isFile }: SnippetParameter, index: number, dialogs: Dialogs, near?: string): TextField {
  const label = name.trim() || `Value ${index + 1}`;
  async function choose(): Promise<string | undefined> {
    const folder = near && dirname(near);
    const [path] = (await dialogs.chooseFiles({ title: label, folder })) ?? [];
    return path && folder ? relative(folder, path) : path;
  }
  return { kind: 'text', label, actions: isFile ? [{ title: 'Choose a file…', run: choose }] : [] };
}

/** A file that is chosen as a value is named as seen from the file `near`. */
export async function askValues(snippet: Snippet, dialogs: Dialogs, near?: string): Promise<string[] | undefined> {
  const fields = snippet.parameters
    .slice(0, maxParameters)
    .map((parameter, index) => [index, fieldFor(parameter, index, dialogs, near)] as const);
  if (fields.length === 0) return [];
  const answers = await dialogs.form<Record<string, TextField>>({
    title: snippet.title,
    message: snippet.description,
    fields: Object.fromEntries(fields),
    submitLabel: snippet.kind === 'insert' ? 'Insert' : 'Replace',
    ...(snippet.kind === 'insert' && {
      preview: (values) => insertionOf(snippet, Object.values(values)).filter(Boolean).join('…'),
    }),
  });
  return answers && Object.values(answers);
}

const lacksSelection = (snippet: Snippet, { state }: TextDocument): boolean =>
  snippet.kind === 'replace' && snippet.scope === 'selection' && state.selection.ranges.every(({ empty }) => empty);

/** Runs a snippet on `document`, or on each of `all` if that is its scope, as one undo step in each. */
export async function applyToDocument(
  snippet: Snippet,
  values: readonly string[],
  { document, all, signal }: { document: TextDocument; all: readonly TextDocument[]; signal?: AbortSignal },
): Promise<Replaced | undefined> {
  if (snippet.kind === 'insert') {
    document.insert(...insertionOf(snippet, values));
    return undefined;
  }
  const [targets, scope] = snippet.scope === 'all' ? [all, 'document' as const] : [[document], snippet.scope];
  return replaceInDocuments(targets, replacementOf(snippet, values), { scope, signal });
}

export async function askAndRun(snippet: Snippet, services: SnippetServices): Promise<void> {
  const { dialogs, documents, notifications } = services;
  const document = documents.active;
  if (!document) return;
  if (lacksSelection(snippet, document))
    return void notifications.info(`“${snippet.title}” works on the selection, and nothing is selected.`);
  const values = await askValues(snippet, dialogs, document.path);
  if (!values) return;
  try {
    const replaced = await applyToDocument(snippet, values, { document, all: documents.all });
    if (replaced) notifications.info(`${describeReplaced(replaced)}.`);
  } catch (error) {
    notifications.error(`${snippet.title}: ${messageOf(error)}`);
  }
}
