import { defineService, type ServiceToken } from '../kernel/tokens.js';

/** What to start. No shell reads any of it, so a file's name is safe in `args`. */
export interface ChildProcessRequest {
  /** An absolute path, or a name to look for on the `PATH`. It is never looked for in `folder`. */
  readonly program: string;
  readonly args?: readonly string[];
  /** The working directory. */
  readonly folder: string;
  /** Added to the host's own environment. */
  readonly environment?: Readonly<Record<string, string>>;
}

/** How a child process ended. */
export interface ChildProcessResult {
  /** `stopped` is by `stop` or with its plugin. `disconnected` means that the window lost the server, which ends it too. */
  readonly ending: 'exited' | 'stopped' | 'disconnected';
  /** If it exited. Death by signal N is 128 + N. */
  readonly status?: number;
}

/**
 * A running program. It is held up while its output is not read, so read both `stdout` and `stderr`, or `cancel` the one
 * that is of no interest.
 */
export interface ChildProcess {
  /** A write settles once the program has room for it, and fails with the code `EPIPE` if it no longer reads. */
  readonly stdin: WritableStream<Uint8Array>;
  readonly stdout: ReadableStream<Uint8Array>;
  readonly stderr: ReadableStream<Uint8Array>;
  /** Never rejects. What the program wrote before it exited can still be read. */
  readonly ended: Promise<ChildProcessResult>;
  /** Asks the program and all that it started to end, and kills what is left after half a second. */
  stop(this: void): Promise<void>;
}

/**
 * Starts programs that go on running, such as language servers. Each is ended with the plugin that started it, with its
 * window and with the server. A host without a server has no such service.
 */
export interface ChildProcesses {
  /** Rejects if the program cannot be started: with the code `ENOENT` if it, or the folder, is not there. */
  start(request: ChildProcessRequest): Promise<ChildProcess>;
}

/** The token of the {@link ChildProcesses} service. */
export const ChildProcesses: ServiceToken<ChildProcesses> = defineService('shoal.childProcesses');
