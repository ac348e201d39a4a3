import { keyBindings } from '@shoal/core';
import { formatKey, normalizeKey } from '@shoal/ui';
import { acceleratorOfKey, keyOfAccelerator } from './accelerators.js';
import type { LibraryModel } from './library-model.js';
import type { Snippet } from './model.js';
import { commandIdOf } from './open-library.js';
import { indexOf, replaceEntry, type Located } from './tree.js';

function objectionTo(key: string): string | undefined {
  if (key === '') return undefined;
  if (/^Mod-(Shift-)?[ntw]$/.test(key)) return `The browser keeps ${formatKey(key)} for itself.`;
  if (keyOfAccelerator(acceleratorOfKey(key))) return undefined;
  return `${formatKey(key)} cannot be an accelerator. Use a key with Ctrl or Alt, or one of F1 to F12.`;
}

function rivalFor({ services }: LibraryModel, target: Located, key: string): string | undefined {
  const { workbench, context, registry } = services;
  for (const binding of workbench?.keyBindings ?? context.contributions(keyBindings).items) {
    const isRival = normalizeKey(binding.key) === normalizeKey(key) && binding.command !== commandIdOf(target);
    const command = isRival ? registry.get(binding.command) : undefined;
    if (command) return command.category ? `${command.category}: ${command.title}` : command.title;
  }
  return undefined;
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
  const rival = answer.key && rivalFor(model, target, answer.key);
  if (rival) {
    const message = `${formatKey(answer.key)} already runs “${rival}”.`;
    if (!(await dialogs.ask({ title: 'The key is taken', message, choices: ['Take it over'] }))) return;
  }
  await storeAccelerator(model, target, answer.key ? acceleratorOfKey(answer.key) : undefined);
}
