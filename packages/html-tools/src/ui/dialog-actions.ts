import { isolateHistory } from '@codemirror/commands';
import type { TransactionSpec } from '@codemirror/state';
import type { TextDocument } from '@shoal/core';
import type { Tag } from '@shoal/xml/markup';
import type { DialogResult, ElementDialog, Wizard } from '../engine/dialogs/declarations.js';
import { editingForm, elementForm } from '../engine/dialogs/element-form.js';
import { hexColor } from '../engine/dialogs/small-wizards.js';
import { author, markupStyle } from '../plugin/preferences.js';
import type { Services } from './services.js';
import { showForm } from './show-form.js';

const ownStep: TransactionSpec = {
  annotations: isolateHistory.of('full'),
  userEvent: 'input.insert',
  scrollIntoView: true,
};

/** Replaces only the stretch that differs, so that the cursor stays where it was. */
function rewrite(document: TextDocument, from: number, old: string, next: string): void {
  if (document.state.sliceDoc(from, from + old.length) !== old) {
    throw new Error(`${document.name} changed while the dialog was open, so it is left as it is`);
  }
  const shortest = Math.min(old.length, next.length);
  let [head, tail] = [0, 0];
  while (head < shortest && old[head] === next[head]) head++;
  while (tail < shortest - head && old.at(-1 - tail) === next.at(-1 - tail)) tail++;
  const changes = { from: from + head, to: from + old.length - tail, insert: next.slice(head, next.length - tail) };
  if (old !== next) document.dispatch({ changes, ...ownStep });
}

function apply(
  { before, after = '', replaces, page }: DialogResult,
  target: TextDocument | undefined,
  services: Services,
): void {
  const { documents, languages } = services;
  const document = target && page !== 'new' ? target : documents.create();
  if (replaces) document.dispatch({ ...document.state.replaceSelection(before + after), ...ownStep });
  else document.insert(before, after);
  // A saved page keeps the type that its name gives it, which may well be PHP.
  if (page && languages && (document.path === undefined || !languages.of(document))) {
    languages.assign(document, languages.detect({ name: 'page.html', firstLine: '' })?.id);
  }
}

export async function runDialog(
  title: string,
  dialog: ElementDialog | Wizard,
  document: TextDocument | undefined,
  services: Services,
): Promise<void> {
  const { preferences } = services;
  const style = markupStyle(preferences);
  const { from, to } = document?.state.selection.main ?? {};
  const form =
    typeof dialog === 'function'
      ? dialog({
          style,
          selection: document?.state.sliceDoc(from, to) ?? '',
          encoding: document?.format.encoding ?? 'utf-8',
          author: preferences.get(author),
          now: new Date(),
        })
      : elementForm(dialog, style);
  const result = await showForm(title.replace(/…$/, ''), form, document?.path, services);
  if (result) apply(result, document, services);
}

export async function editTag(
  document: TextDocument,
  tag: Tag,
  dialog: ElementDialog | Wizard | undefined,
  services: Services,
): Promise<void> {
  const source = document.state.sliceDoc(tag.from, tag.to);
  const form = editingForm(source, typeof dialog === 'object' ? dialog : undefined, markupStyle(services.preferences));
  const result = await showForm(`Edit <${tag.name}>`, form, document.path, services);
  if (result) rewrite(document, tag.from, source, result.before);
}

export async function editColor(
  document: TextDocument,
  { from, text: old }: { from: number; text: string },
  { dialogs }: Services,
): Promise<void> {
  const values = await dialogs.form({
    title: 'Edit colour',
    fields: { color: { kind: 'color', label: 'Colour', default: old } },
    validate: ({ color }) => (hexColor.test(color) ? undefined : 'Write the colour as #RGB or #RRGGBB.'),
  });
  if (values) rewrite(document, from, old, values.color);
}
