import type { Dialogs, Field } from '@shoal/core';
import { insertionOf, type Insertion } from '../engine/insertion.js';
import type { ReferenceEntry, ReferenceParameter } from '../engine/model.js';

const longestHint = 160;

function hintOf({ name, description = '', required }: ReferenceParameter): string | undefined {
  const sentence = description === name ? '' : description.replace(/\s+/g, ' ').split(/(?<=\.) /, 1)[0]!;
  const short = sentence.length > longestHint ? `${sentence.slice(0, longestHint)}…` : sentence;
  return `${required ? 'Required. ' : ''}${short}`.trim() || undefined;
}

function fieldOf(entry: ReferenceEntry, parameter: ReferenceParameter): Field {
  const { name, title = name, type, flag, values, section } = parameter;
  const label = type && entry.kind === 'function' ? `${title} (${type})` : title;
  const description = entry.kind === 'property' ? entry.signature : hintOf(parameter);
  if (flag) return { kind: 'boolean', label, description, section };
  return {
    kind: 'text',
    label,
    description,
    section,
    default: parameter.default,
    suggestions: values,
    placeholder: values?.slice(0, 8).join(', '),
    monospace: true,
  };
}

/** Whether a form has anything to fill in. */
export const hasDialog = ({ kind, template, parameters }: ReferenceEntry): boolean =>
  !!parameters?.length && (kind !== 'other' || template !== undefined);

/** Asks for an entry's attributes or parameters. */
export async function askForInsertion(entry: ReferenceEntry, dialogs: Dialogs): Promise<Insertion | undefined> {
  const fields = (entry.parameters ?? []).map((parameter) => fieldOf(entry, parameter));
  const filled = (values: object): Insertion =>
    insertionOf(
      entry,
      Object.values(values).map((value) => (value === true ? 'on' : value || '')),
    );
  // Named by position, since a library may give two parameters one name.
  const values = await dialogs.form({
    title: entry.dialogTitle || `Insert ${entry.name}`,
    fields: Object.fromEntries(fields.entries()),
    submitLabel: 'Insert',
    preview: (current) => Object.values(filled(current)).join(''),
  });
  return values && filled(values);
}
