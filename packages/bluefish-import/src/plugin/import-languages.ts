import { codeOf, messageOf, type Files } from '@shoal/core';
import { join } from '@shoal/text/paths';

const isSame = (a: Uint8Array, b: Uint8Array): boolean =>
  a.length === b.length && a.every((byte, at) => byte === b[at]);

/** Copies the definitions and their includes. A file of the same name that is there already is never replaced. */
export async function importLanguages(files: Files, from: string, to: string): Promise<string | undefined> {
  const entries = (await files.list(from)).filter(
    ({ name, kind }) => kind === 'file' && /\.bf(lang2|inc)$/i.test(name),
  );
  const copied: string[] = [];
  const notes: string[] = [];
  for (const name of entries.map((entry) => entry.name).sort()) {
    try {
      const bytes = await files.read(join(from, name));
      const old = (await files.stat(join(to, name))) && (await files.read(join(to, name)));
      if (old && !isSame(old, bytes)) notes.push(`Left out ${name}: ${to} has another file of that name.`);
      if (old) continue;
      await files.write(join(to, name), bytes, { expect: null });
      copied.push(name);
    } catch (error) {
      if (codeOf(error) !== 'ECHANGED') notes.push(`${messageOf(error)}.`);
    }
  }
  return [...(copied.length > 0 ? [`Copied ${copied.join(', ')}.`] : []), ...notes].join(' ') || undefined;
}
