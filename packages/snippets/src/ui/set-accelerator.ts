import { keymap } from '@codemirror/view';
import { keyBindings } from '@shoal/core';
import { formatKey, normalizeKey, objectionToKey } from '@shoal/ui';
import { acceleratorOfKey, keyOfAccelerator } from '../engine/accelerators.js';
import type { LibraryModel } from '../plugin/library/library-model.js';
import type { Snippet } from '../engine/model.js';
import { commandIdOf } from '../plugin/library/open-library.js';
import { indexOf, replaceEntry, type Located } from '../engine/tree.js';

function objectionTo(key: string): string | undefined {
  if (key === '') return undefined;
  if (keyOfAccelerator(acceleratorOfKey(key))) return objectionToKey(key);
  return `${formatKey(key)} cannot be an accelerator. Use a key with Ctrl or Alt, or one of F1 to F12.`;
}

/** Says what a key does now, if anything. */
function useOf(key: string, { services }: LibraryModel, target: Located): string | undefined {
  const { workbench, context, registry, documents } = services;
  const isKey = (other: string | undefined): boolean =>
    other !== undefined && normalizeKey(other) === normalizeKey(key);
  for (const binding of workbench?.keyBindings ?? context.contributions(keyBindings).items) {
    const command = isKey(binding.key) ? registry.get(binding.command) : undefined;
    if (command?.id === commandIdOf(target)) return undefined;
    if (command) return `runs “${[command.category, command.title].filter(Boolean).join(': ')}”`;
  }
  const textKeys = documents.active?.state.facet(keymap).flat() ?? [];
  const isTextKey = textKeys.some((it) => isKey(it.key) || (it.shift && isKey(`Shift-${it.key}`)));
  return isTextKey ? 'has a use in the text' : undefined;
}

/** Gives a snippet the accelerator, or none, and takes it from any other snippet that has it. */
export const storeAccelerator = (model: LibraryModel, target: Located, accelerator?: string): Promise<void> =>
  model.edit((library, find) => {
    const key = keyOfAccelerator(accelerator);
    const own = find(target);
    let result = library;
    for (const other of key ? indexOf(library).values() : []) {
      if (other.entry.kind !== 'branch' && keyOfAccelerator(other.entry.accelerator) === key)
        result = replaceEntry(result, other, { ...other.entry, accelerator: undefined });
    }
    return replaceEntry(result, own, { ...(own.entry as Snippet), accelerator });
  });

export async function setAccelerator(model: LibraryModel, target: Located): Promise<void> {
  const { dialogs } = model.services;
  const { title, accelerator } = target.entry as Snippet;
  const answer = await dialogs.form({
    title: `Accelerator of ${title}`,
    fields: { key: { kind: 'key', label: 'Key', default: keyOfAccelerator(accelerator) ?? '' } },
    validate: ({ key }) => objectionTo(key),
  });
  if (!answer) return;
  const use = answer.key && useOf(answer.key, model, target);
  if (use) {
    const message = `${formatKey(answer.key)} already ${use}.`;
    if (!(await dialogs.ask({ title: 'The key is taken', message, choices: ['Take it over'] }))) return;
  }
  await storeAccelerator(model, target, answer.key ? acceleratorOfKey(answer.key) : undefined);
}
