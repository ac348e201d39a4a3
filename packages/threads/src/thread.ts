import type { Reply, Request } from './protocol.js';
import { openWorker, type StartWorker, type WorkerHandle } from './worker-handle.js';

/** When to give up on a call. Giving up on one that is running ends the worker, and what it kept in memory. */
export interface CallOptions {
  /** Milliseconds that the function may run, after which the call fails with the code `ETIMEDOUT`. */
  readonly timeLimit?: number | undefined;
  /** Makes the call fail with the signal's reason. */
  readonly signal?: AbortSignal | undefined;
}

/** How a thread is set up. */
export interface ThreadOptions<Functions> {
  /**
   * Gives the functions for use in the calling thread if the worker cannot start, as in a bundle that left its script
   * behind. Nothing can stop them there, and a warning on the console says so.
   */
  readonly fallback?: () => Promise<Functions>;
}

/** Functions in a worker. Calls run one at a time, in order; arguments and results are cloned. */
export interface Thread<Functions> {
  /** Starts the worker if none is running. A worker that fails makes the call fail with the code `EWORKER`. */
  call<Name extends keyof Functions & string>(
    this: void,
    name: Name,
    args: Functions[Name] extends (...args: infer Args) => unknown ? Args : never,
    options?: CallOptions,
  ): Promise<Functions[Name] extends (...args: never) => infer Result ? Awaited<Result> : never>;
  /** Ends the worker. Unfinished calls fail with an `AbortError`; a later call starts a new worker. */
  stop(this: void): void;
}

interface Call extends Request, CallOptions {
  resolve(value: unknown): void;
  reject(reason: unknown): void;
}

const failure = (code: string, message: string): Error => Object.assign(new Error(message), { code });

/** Makes a thread for a module that calls `serve`. An idle thread does not keep Node from exiting. */
export function createThread<Functions extends object>(
  start: StartWorker,
  { fallback }: ThreadOptions<Functions> = {},
): Thread<Functions> {
  const waiting: Call[] = [];
  let running: Call | undefined;
  let worker: WorkerHandle | undefined;
  let isReady = false;
  let local: Promise<Functions> | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function open(): void {
    const opened: WorkerHandle = openWorker(start, {
      onReply: (reply) => worker === opened && onReply(reply),
      onFailure: (reason) => worker === opened && onFailure(reason),
    });
    worker = opened;
  }

  function close(): void {
    worker?.end();
    worker = undefined;
    isReady = false;
  }

  function onReply(reply: Reply): void {
    if (reply.kind === 'ready') isReady = true;
    else if (reply.kind === 'result') release()?.resolve(reply.value);
    else release()?.reject(Object.assign(reply.error, reply.fields));
    advance();
  }

  function onFailure(reason: string): void {
    if (!isReady && fallback) {
      console.warn(`A worker could not start (${reason}). Its work is done in the calling thread, with no time limit.`);
      local = fallback();
    } else (isReady ? release() : waiting.shift())?.reject(failure('EWORKER', `the worker failed: ${reason}`));
    close();
    advance();
  }

  function release(): Call | undefined {
    const call = running;
    running = undefined;
    clearTimeout(timer);
    return call;
  }

  function giveUp(call: Call, reason: unknown): void {
    if (call === running) {
      release();
      close();
    } else if (waiting.includes(call)) waiting.splice(waiting.indexOf(call), 1);
    call.reject(reason);
    advance();
  }

  function send(call: Call): void {
    const { name, args, timeLimit = Infinity } = call;
    try {
      worker!.send({ name, args });
    } catch (error) {
      return call.reject(error);
    }
    running = call;
    if (timeLimit === Infinity) return;
    const expire = (): void => giveUp(call, failure('ETIMEDOUT', `stopped after ${timeLimit / 1000} seconds`));
    timer = setTimeout(expire, timeLimit);
  }

  function advance(): void {
    if (local) {
      for (const { name, args, resolve, reject } of waiting.splice(0))
        local.then((all) => Reflect.apply(Reflect.get(all, name) as () => unknown, all, args)).then(resolve, reject);
    }
    if (!worker && waiting.length > 0) {
      try {
        open();
      } catch (error) {
        return onFailure(String(error));
      }
    }
    while (isReady && !running && waiting.length > 0) send(waiting.shift()!);
    worker?.setBusy(running !== undefined || waiting.length > 0);
  }

  return {
    async call(name, args, options = {}) {
      const { signal } = options;
      signal?.throwIfAborted();
      let call: Call;
      const result = new Promise((resolve, reject) =>
        waiting.push((call = { ...options, name, args, resolve, reject })),
      );
      const abort = (): void => giveUp(call, signal!.reason);
      signal?.addEventListener('abort', abort);
      advance();
      return result.finally(() => signal?.removeEventListener('abort', abort)) as never;
    },
    stop() {
      close();
      for (const call of [release(), ...waiting.splice(0)])
        call?.reject(new DOMException('the thread was stopped', 'AbortError'));
    },
  };
}
