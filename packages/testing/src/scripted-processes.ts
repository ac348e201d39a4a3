import { ChildProcesses, codedError, definePlugin, defineProvider, messageOf, Processes } from '@shoal/core';
import type { ChildProcess, ChildProcessRequest, ChildProcessResult, Plugin } from '@shoal/core';
import type { ProcessObserver, ProcessRequest, ProcessResult } from '@shoal/core';
import { ownedChildProcesses } from '@shoal/runtime/hosting';
import manifest from '../package.json' with { type: 'json' };

/** What both kinds of scripted process get. */
export interface ScriptedOutput {
  /** Aborted when the process is told to end. What it prints after that is dropped. */
  readonly signal: AbortSignal;
  /** Writes to standard output, and settles when there is room for more. */
  print(this: void, output: string | Uint8Array): Promise<void>;
  /** The same for standard error. */
  warn(this: void, output: string | Uint8Array): Promise<void>;
}

/** Plays a program that `ChildProcesses` starts, and gives its exit status, by default 0. If it throws, that is 1. */
export type ScriptedProgram = (
  run: Required<ChildProcessRequest> & ScriptedOutput & { readonly stdin: ReadableStream<Uint8Array> },
) => number | void | Promise<number | void>;

/** Plays the shell for `Processes.run`, in the same way. It fills a temporary file by setting its variable in `written`. */
export type ScriptedShell = (
  run: ProcessRequest & ScriptedOutput & { readonly written: Record<string, string | Uint8Array> },
) => number | void | Promise<number | void>;

const bytesOf = (output: string | Uint8Array): Uint8Array =>
  typeof output === 'string' ? new TextEncoder().encode(output) : output;

/** The exit status of a script, or `undefined` as soon as it is told to end. */
function play(script: () => ReturnType<ScriptedShell>, { signal, warn }: ScriptedOutput): Promise<number | undefined> {
  async function run(): Promise<number> {
    try {
      return (await script()) ?? 0;
    } catch (error) {
      void warn(`${messageOf(error)}\n`);
      return 1;
    }
  }
  return new Promise((resolve) => {
    signal.addEventListener('abort', () => resolve(undefined));
    void run().then(resolve);
  });
}

/** Holds as much as a pipe of the system before it holds up the writer. `write` says whether the bytes were taken. */
function pipe() {
  const strategy = { highWaterMark: 64 * 1024, size: (bytes: Uint8Array) => bytes.length };
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>({}, undefined, strategy);
  const writer = writable.getWriter();
  let isOpen = true;
  return {
    readable,
    write: async (bytes: Uint8Array): Promise<boolean> =>
      isOpen &&
      writer.write(bytes).then(
        () => true,
        () => false,
      ),
    close: (): void => {
      isOpen = false;
      writer.close().catch(() => {});
    },
  };
}

function startProgram(program: ScriptedProgram, request: ChildProcessRequest): ChildProcess {
  const controller = new AbortController();
  const [stdin, stdout, stderr] = [pipe(), pipe(), pipe()];
  const output: ScriptedOutput = {
    signal: controller.signal,
    print: (text) => stdout.write(bytesOf(text)).then(() => {}),
    warn: (text) => stderr.write(bytesOf(text)).then(() => {}),
  };
  const run = { args: [], environment: {}, ...request, ...output, stdin: stdin.readable };
  const ended = play(() => program(run), output).then((status): ChildProcessResult => {
    for (const { close } of [stdin, stdout, stderr]) close();
    return status === undefined ? { ending: 'stopped' } : { ending: 'exited', status };
  });

  async function write(bytes: Uint8Array): Promise<void> {
    const isTaken = await Promise.race([stdin.write(bytes), ended.then(() => false)]);
    if (!isTaken) throw codedError('EPIPE', `${request.program} no longer reads its input`);
  }

  return {
    stdin: new WritableStream({ write, close: stdin.close, abort: stdin.close }),
    stdout: stdout.readable,
    stderr: stderr.readable,
    ended,
    async stop() {
      controller.abort();
      await ended;
    },
  };
}

async function runScript(
  shell: ScriptedShell,
  request: ProcessRequest,
  observer: ProcessObserver,
): Promise<ProcessResult> {
  const { files = {}, timeLimit, outputLimit = Infinity, detach } = request;
  if (observer.signal?.aborted) return { ending: 'cancelled', files: {} };
  const controller = new AbortController();
  const cancel = (): void => controller.abort('cancelled');
  let size = 0;
  const writeTo = (stream: 'stdout' | 'stderr') => async (text: string | Uint8Array) => {
    const bytes = bytesOf(text);
    if (detach || controller.signal.aborted) return;
    if ((size += bytes.length) > outputLimit) controller.abort('outputLimit');
    else observer.onOutput?.(bytes, stream);
  };
  const output = { signal: controller.signal, print: writeTo('stdout'), warn: writeTo('stderr') };
  const written: Record<string, string | Uint8Array> = {};
  const entries = Object.entries(files);
  observer.onStart?.(Object.fromEntries(entries.map(([variable, { name }]) => [variable, `/tmp/${variable}/${name}`])));

  observer.signal?.addEventListener('abort', cancel);
  const timer = timeLimit === undefined ? undefined : setTimeout(() => controller.abort('timeLimit'), timeLimit);
  const playing = play(() => shell({ ...request, ...output, written }), output);
  const status = detach ? undefined : await playing;
  clearTimeout(timer);
  observer.signal?.removeEventListener('abort', cancel);
  if (status === undefined) return { ending: detach ? 'detached' : controller.signal.reason, files: {} };

  const collected: Record<string, Uint8Array> = {};
  for (const [variable, { collect, content }] of entries) {
    const result = written[variable] ?? content;
    if (collect && result !== undefined) collected[variable] = bytesOf(result);
  }
  return { ending: 'exited', status, files: collected };
}

const noShell: ScriptedShell = ({ script }) => {
  throw new Error(`No shell is scripted to run: ${script}`);
};

/** Provides `Processes` and `ChildProcesses`. Only the given programs count as installed. */
export function scriptedProcesses(
  programs: Readonly<Record<string, ScriptedProgram>> = {},
  shell: ScriptedShell = noShell,
): Plugin {
  const start: ChildProcesses['start'] = async (request) => {
    if (Object.hasOwn(programs, request.program)) return startProgram(programs[request.program]!, request);
    throw codedError('ENOENT', `Cannot start ${request.program}: there is no such file or folder`);
  };
  return definePlugin({
    id: 'shoal.scripted-processes',
    version: manifest.version,
    providers: [
      defineProvider(Processes, {
        useValue: {
          run: (request, observer = {}) => runScript(shell, request, observer),
          missing: async (names) => names.filter((name) => !Object.hasOwn(programs, name)),
        },
      }),
      defineProvider(ChildProcesses, {
        scope: 'plugin',
        useFactory: (_, onDispose) => ownedChildProcesses(start, { onDispose }),
      }),
    ],
  });
}
