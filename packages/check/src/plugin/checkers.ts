import type { CheckedFile, FileChecker, FileFault } from '@shoal/core';

/** The faults that the checkers find: those of the file itself first, each file's in order of place. */
export async function faultsOf(file: CheckedFile, checkers: readonly FileChecker[]): Promise<FileFault[]> {
  const found = await Promise.all(checkers.map(async (checker) => checker.check(file)));
  const key = ({ path }: FileFault): string => (path === file.path ? '' : path);
  return found.flat().sort((a, b) => key(a).localeCompare(key(b)) || a.line - b.line || a.column - b.column);
}
