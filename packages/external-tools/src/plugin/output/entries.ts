import type { TextDocument } from '@shoal/core';
import { isWithin, relative, resolve } from '@shoal/text/paths';
import type { OutputRow } from '../../engine/output/parse-output.js';
import { targetOf, type Entry, type Severity } from './output-box.js';

export interface Origin {
  /** The working directory. */
  readonly folder: string;
  readonly document: TextDocument | undefined;
  /** The temporary files that stand for the document. */
  readonly copies: readonly string[];
}

const standardInput = /^(-|\/dev\/stdin|[<[(]?(stdin|standard input)[>\])]?)$/i;

function severityOf(text: string): Severity {
  const word = /\b(warning|note|info)\b|error\b/i.exec(text)?.[1]?.toLowerCase();
  return word === undefined ? 'error' : word === 'warning' ? word : 'note';
}

/** Works out which file each row means, with relative names taken from `base`. What names a copy of the document is made to name the document. */
export function entriesOf(rows: readonly OutputRow[], { folder, document, copies }: Origin, base: string): Entry[] {
  const ownPaths = [...copies, ...(document?.path ? [document.path] : [])];
  const resolved = new Map<string, string>();
  // Programs on Windows write backslashes. Elsewhere a backslash is part of a name.
  const isWindows = /^([a-z]:|\/)\//i.test(folder);
  const withSlashes = (text: string): string => (isWindows ? text.replaceAll('\\', '/') : text);
  const spellings = isWindows ? copies.flatMap((copy) => [copy, copy.replaceAll('/', '\\')]) : copies;
  return rows.map(({ text, message: raw, file: written, line }) => {
    const file = written && withSlashes(written);
    const message = spellings.reduce((shown, copy) => shown.replaceAll(copy, () => document!.name), raw);
    if (file === undefined && line === undefined) return { message };
    const severity = severityOf(message);
    // A pattern such as [\w/.-]+ catches only the tail of a path that holds a space.
    const isOwn =
      file === undefined ||
      standardInput.test(file) ||
      ownPaths.some((path) => path.endsWith(file) && withSlashes(text).includes(path));
    if (isOwn)
      return { message, place: document && { target: targetOf(document), file: document.name, line, severity } };
    if (!resolved.has(file)) resolved.set(file, resolve(base, file));
    const target = resolved.get(file)!;
    return {
      message,
      place: {
        target,
        file: (isWithin(target, folder) && relative(folder, target)) || target,
        line,
        severity,
      },
    };
  });
}
