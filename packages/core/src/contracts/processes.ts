import { defineService, type ServiceToken } from '../kernel/tokens.js';

/** A file that only the user can read, and that lasts as long as one run. */
export interface TemporaryFile {
  /** Without a folder. */
  readonly name: string;
  /** Without content the file is not made: the program is to write it. */
  readonly content?: Uint8Array | undefined;
  /** Gives back what the file holds when the program has ended. */
  readonly collect?: boolean;
}

/** What to run. */
export interface ProcessRequest {
  /** For a POSIX shell. Keep names and other data out of it: pass them in `environment` and write `"$NAME"`. */
  readonly script: string;
  /** The working directory. */
  readonly folder: string;
  /** Added to the host's own environment. */
  readonly environment?: Readonly<Record<string, string>>;
  /** Standard input, which is otherwise empty. */
  readonly input?: Uint8Array | undefined;
  /** By the environment variable that is to hold the path. */
  readonly files?: Readonly<Record<string, TemporaryFile>>;
  /** Leaves the program to itself: its output is dropped, no limit applies, and it may outlive the editor. */
  readonly detach?: boolean;
  /** In milliseconds. */
  readonly timeLimit?: number | undefined;
  /** In bytes, for both streams and the collected files together. */
  readonly outputLimit?: number | undefined;
}

/** Follows and cancels a run. */
export interface ProcessObserver {
  /** Ends the program and its children. */
  readonly signal?: AbortSignal | undefined;
  /** Gets the paths of the temporary files, before any output. */
  onStart?(paths: Readonly<Record<string, string>>): void;
  onOutput?(bytes: Uint8Array, stream: 'stdout' | 'stderr'): void;
}

/** How a run ended. */
export interface ProcessResult {
  /** A detached program that exits at once, as a missing one does, counts as `exited`. */
  readonly ending: 'exited' | 'detached' | 'cancelled' | 'timeLimit' | 'outputLimit';
  /** If it exited. Death by signal N is 128 + N. */
  readonly status?: number;
  /** The collected files that exist, by their variables. */
  readonly files: Readonly<Record<string, Uint8Array>>;
}

/** Runs programs as the user. A host without a server has no such service. */
export interface Processes {
  /** Rejects only if the shell cannot be started. */
  run(request: ProcessRequest, observer?: ProcessObserver): Promise<ProcessResult>;
  /** Those of the programs, given by name or absolute path, that are not installed. Nothing is run to find out. */
  missing(programs: readonly string[]): Promise<readonly string[]>;
}

/** The token of the {@link Processes} service. */
export const Processes: ServiceToken<Processes> = defineService('shoal.processes');
