import { defineService, type ServiceToken, type Subscribe } from '@shoal/core';
import type { Problem } from './engine/problem.js';

export type { Problem, QuickFix } from './engine/problem.js';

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
