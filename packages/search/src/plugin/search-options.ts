import type { CliOption } from '@shoal/core';

type Switch = 'regex' | 'posix' | 'ignore-case' | 'escapes' | 'no-ignore' | 'binary' | 'write';

export type SearchOptions = Record<Switch, CliOption> & {
  readonly glob: CliOption & { value: string; multiple: true };
  readonly replace: CliOption & { value: string };
};

/** The options of `shoal search`. */
export const searchOptions: SearchOptions = {
  regex: { description: 'Read PATTERN as a Perl pattern, not as plain text' },
  posix: { description: 'Read PATTERN as a POSIX pattern' },
  'ignore-case': { description: 'Match upper and lower case alike' },
  escapes: { description: 'In plain text, read \\n, \\t and the like as those characters' },
  glob: { value: 'GLOB', multiple: true, description: 'Search only such files; with ! in front, all others' },
  'no-ignore': { description: 'Search what .gitignore names too' },
  binary: { description: 'Search binary files too' },
  replace: { value: 'TEXT', description: 'Print a diff that replaces the matches' },
  write: { description: 'With --replace, change the files: all of them or none' },
};
