import { codeOf, messageOf, type Files } from '@shoal/core';
import { isSameBytes } from '@shoal/text/compare';
import { join } from '@shoal/text/paths';

/** Copies files, given by their new names, into a folder, and says what it did. One that is there is never replaced. */
export async function copyFiles(
  files: Files,
  sources: ReadonlyMap<string, string>,
  to: string,
): Promise<string | undefined> {
  const copied: string[] = [];
  const notes: string[] = [];
  for (const name of [...sources.keys()].sort()) {
    try {
      const bytes = await files.read(sources.get(name)!);
      const old = (await files.stat(join(to, name))) && (await files.read(join(to, name)));
      if (old && !isSameBytes(old, bytes)) notes.push(`Left out ${name}: ${to} has another file of that name.`);
      if (old) continue;
      await files.write(join(to, name), bytes, { expect: null });
      copied.push(name);
    } catch (error) {
      if (codeOf(error) !== 'ECHANGED') notes.push(`${messageOf(error)}.`);
    }
  }
  return [...(copied.length > 0 ? [`Copied ${copied.join(', ')}.`] : []), ...notes].join(' ') || undefined;
}
