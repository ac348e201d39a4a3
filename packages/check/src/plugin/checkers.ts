import type { CheckedFile, Contributions, FileChecker, FileFault } from '@shoal/core';

const what = 'A checker';
/** Far more than a contribution's usual time, since a checker may have to start a worker and read megabytes. */
const timeLimit = 60_000;
const shape = [{ path: 'string', line: 'number', column: 'number', message: 'string' }];

/** The checkers that say that the file is of their kind. */
export function checkersOf(file: CheckedFile, list: Contributions<FileChecker>): FileChecker[] {
  return list.items.filter((checker) => list.call(checker, () => checker.claims(file), { what }));
}

/** What checkers found. `isComplete` is false if one of them failed, which the user has been told. */
export interface Findings {
  /** Those of the file itself first, and each file's in order of place. */
  readonly faults: readonly FileFault[];
  readonly isComplete: boolean;
}

export async function findFaults(
  file: CheckedFile,
  checkers: readonly FileChecker[],
  list: Contributions<FileChecker>,
): Promise<Findings> {
  const found = await Promise.all(
    checkers.map((checker) =>
      list.callAsync(checker, async () => (await checker.check(file)) ?? [], { what, shape, timeLimit }),
    ),
  );
  const key = ({ path }: FileFault): string => (path === file.path ? '' : path);
  const faults = found.flatMap((some) => some ?? []);
  faults.sort((a, b) => key(a).localeCompare(key(b)) || a.line - b.line || a.column - b.column);
  return { faults, isComplete: !found.includes(undefined) };
}
