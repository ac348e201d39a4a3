import type { Files, FileStat } from '@shoal/core';
import type { OpenDocument } from './open-document.js';

/** The document whose path leads to the same file as another path does, through a link or in another letter case. */
export async function findSameFile(
  files: Files,
  documents: readonly OpenDocument[],
  { id, version }: { readonly id?: FileStat['id']; readonly version: string | null },
): Promise<OpenDocument | undefined> {
  if (id === undefined) return undefined;
  // A document without edits follows its file, so if it has another version there is no need to ask.
  const candidates = documents.filter((each) => each.path !== undefined && (each.modified || each.version === version));
  const stats = await Promise.all(candidates.map(({ path }) => files.stat(path!).catch(() => undefined)));
  return candidates.find((_, index) => stats[index]?.id === id);
}
