import { defineService, type ServiceToken, type Subscribe } from '@shoal/core';

/** A way to mend a problem. */
export interface QuickFix {
  readonly title: string;
  run(): unknown;
}

/** Something wrong in a file. Lines and columns count from 1, and columns count UTF-16 units. */
export interface Problem {
  readonly line: number;
  readonly column: number;
  /** Where the marked text ends. Without these, the word at the place is marked. */
  readonly endLine?: number | undefined;
  readonly endColumn?: number | undefined;
  readonly message: string;
  readonly severity: 'error' | 'warning' | 'info';
  /** The name or number of the rule. */
  readonly code?: string | undefined;
  /** Asked only when the user wants to see the fixes. */
  fixes?(): readonly QuickFix[] | Promise<readonly QuickFix[]>;
}

/** The problems that one source has found. They go when the plugin that made the source stops. */
export interface ProblemSource {
  /**
   * Replaces this source's problems in one file; an untitled document goes by its `id`. If the file is open, the places
   * are those of its text as it is now, and follow the edits from then on.
   */
  set(path: string, problems: readonly Problem[]): void;
  /** Takes away this source's problems in all files. */
  clear(): void;
}

/** The problems from all sources, as the Problems panel lists them. */
export interface Problems {
  /** The files that have problems. */
  readonly paths: readonly string[];
  /** Fires with the path of a file whose problems have changed. */
  readonly onChange: Subscribe<string>;
  /** A file's problems in order of place, each with the title of its source. */
  of(path: string): readonly (Problem & { readonly source: string })[];
  /** Makes a source. Its title, such as "CSS", is shown beside its problems. */
  createSource(title: string): ProblemSource;
}

/** The token of the {@link Problems} service. */
export const Problems: ServiceToken<Problems> = defineService('shoal.problems');
