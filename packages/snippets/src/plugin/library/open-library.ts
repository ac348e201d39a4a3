import { commands, keyBindings, type Command, type Dispose, type KeyBinding } from '@shoal/core';
import { keyOfAccelerator } from '../../engine/accelerators.js';
import { defaultSnippets } from '../../engine/default-library.js';
import { LibraryModel, type LibraryServices } from './library-model.js';
import { parseSnippets } from '../../engine/file/read-library.js';
import { runSnippet } from '../snippet-menu.js';
import { openStoredFile } from '../stored-file.js';
import { indexOf, type Located } from '../../engine/tree.js';
import { writeSnippets } from '../../engine/file/write-library.js';

export const commandIdOf = ({ id }: Located): string => `snippets.run:${id}`;

/** Gives each snippet a command and its key, until the result is called. */
function contributeSnippets({ library, services }: LibraryModel): Dispose {
  const own: Command[] = [];
  const keys: KeyBinding[] = [];
  for (const located of indexOf(library).values()) {
    const { entry, titles } = located;
    if (entry.kind === 'branch') continue;
    const id = commandIdOf(located);
    own.push({
      id,
      title: titles.map((title) => title.trim()).join(' › '),
      category: 'Snippet',
      enabled: () => services.documents.active !== undefined,
      run: () => runSnippet(entry, services),
    });
    const key = keyOfAccelerator(entry.accelerator);
    // The user chose this key, so it comes before those of the editor.
    if (key) keys.push({ key, command: id, rank: 10 });
  }
  const undo: Dispose[] = [];
  // In portions: a call takes only so many arguments.
  for (let from = 0; from < own.length; from += 10_000) {
    undo.push(services.context.contribute(commands, ...own.slice(from, from + 10_000)));
    undo.push(services.context.contribute(keyBindings, ...keys.slice(from, from + 10_000)));
  }
  return () => undo.forEach((dispose) => dispose());
}

export async function openLibrary(path: string, services: LibraryServices): Promise<LibraryModel> {
  const format = { initial: defaultSnippets, read: parseSnippets, write: writeSnippets };
  const model = new LibraryModel(services, await openStoredFile(path, format, services.files, services.context));
  let withdraw = contributeSnippets(model);
  model.file.onChange(() => {
    withdraw();
    withdraw = contributeSnippets(model);
    services.workbench?.refresh();
  });
  return model;
}
