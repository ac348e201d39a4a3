import { encodeText } from '@shoal/text';
import { counted } from '@shoal/text/wording';
import { defaultSnippets } from '../../engine/default-library.js';
import { readLibraryFile } from '../library-file.js';
import type { LibraryModel } from './library-model.js';
import type { SnippetLibrary } from '../../engine/model.js';
import { absorbing, branchAt, changeBranch, countSnippets, mergeLibraries, type Located } from '../../engine/tree.js';
import { writeSnippets } from '../../engine/file/write-library.js';

const snippetCount = (count: number): string => counted(count, 'snippet');

export async function importIntoBranch(model: LibraryModel, target: Located | undefined): Promise<void> {
  const { dialogs, notifications } = model.services;
  const branch = branchAt(target);
  const [path] = (await dialogs.chooseFiles({ title: `Import into ${branch?.entry.title ?? 'the library'}` })) ?? [];
  if (path === undefined) return;
  const imported = await readLibraryFile(path, model.services);
  await model.edit((library, find) => {
    const grown = changeBranch(library, find(branch), (old) => ({
      entries: [...old.entries, ...imported.entries],
      ...absorbing(old, imported),
    }));
    return imported.entries[0] ? [grown, imported.entries[0]] : grown;
  });
  notifications.info(`Imported ${snippetCount(countSnippets(imported))}.`);
}

/** Without a target, the whole library. */
export async function exportEntry(model: LibraryModel, target: Located | undefined): Promise<void> {
  const { dialogs, files, notifications } = model.services;
  const exported = target ? { entries: [target.entry] } : model.library;
  const name = target ? `${target.entry.title.trim().replace(/[\\/:*?"<>|]+/g, '-')}.snippets` : 'snippets';
  const path = await dialogs.chooseSavePath({ title: `Export ${target?.entry.title ?? 'the library'}`, name });
  if (path === undefined) return;
  if (!target && model.file.error) throw model.file.error;
  if (path === model.file.path) throw new Error(`${path} is the library itself; choose another file`);
  await files.write(path, encodeText(writeSnippets(exported)));
  notifications.info(`Exported ${snippetCount(countSnippets(exported))} to ${path}.`);
}

/** Adds the snippets that the library lacks, and says how many they were. */
export async function mergeIn(model: LibraryModel, extra: SnippetLibrary, source: string): Promise<string | undefined> {
  let added = 0;
  await model.edit((library) => {
    // The first library of a user's own is the file that was brought, in its order.
    const isFirst = library === defaultSnippets && extra.origin !== undefined;
    const merged = isFirst ? mergeLibraries(extra, library) : mergeLibraries(library, extra);
    added = countSnippets(merged) - countSnippets(library);
    return added > 0 ? merged : library;
  });
  return added > 0 ? `Added ${snippetCount(added)} from ${source}.` : undefined;
}

export const mergeFile = async (model: LibraryModel, path: string): Promise<string | undefined> =>
  mergeIn(model, await readLibraryFile(path, model.services), path);
