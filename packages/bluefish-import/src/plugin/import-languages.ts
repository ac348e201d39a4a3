import type { Files } from '@shoal/core';
import { join } from '@shoal/text/paths';
import { copyFiles } from './copy-files.js';

/** Copies the definitions and their includes. */
export async function importLanguages(files: Files, from: string, to: string): Promise<string | undefined> {
  const entries = (await files.list(from)).filter(
    ({ name, kind }) => kind === 'file' && /\.bf(lang2|inc)$/i.test(name),
  );
  return copyFiles(files, new Map(entries.map(({ name }) => [name, join(from, name)])), to);
}
