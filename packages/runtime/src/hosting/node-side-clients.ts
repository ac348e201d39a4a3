import type { NodeCallOptions, NodeSides } from '@shoal/core';
import { copyValue } from './copy-value.js';
import type { Owner } from './owned-child-processes.js';

/** A Node side that has started, in this process or behind a connection. */
export interface RunningNodeSide {
  /** Settles when it has stopped, for whatever reason. */
  readonly stopped: Promise<unknown>;
  call(
    method: string,
    args: readonly unknown[],
    signal: AbortSignal,
    onEvent: (event: unknown) => Promise<void>,
  ): Promise<unknown>;
  stop(): Promise<void>;
}

/** Loads and starts the Node side of a package. */
export type StartNodeSide = (packageName: string) => Promise<RunningNodeSide>;

/** The `NodeSides` service of one plugin. Each side is started by its first call, and stopped with that plugin. */
export function nodeSideClients(start: StartNodeSide, owner: Owner): NodeSides {
  const sides = new Map<string, Promise<RunningNodeSide>>();
  const calls = new Set<AbortController>();
  let stopReason: Error | undefined;

  owner.onDispose(() => {
    stopReason = new DOMException('The plugin has stopped', 'AbortError');
    for (const controller of calls) controller.abort(stopReason);
    return Promise.allSettled([...sides.values()].map(async (side) => (await side).stop()));
  });

  /** One that failed to start, or was lost with the server, is started again by the next call. */
  function sideOf(packageName: string): Promise<RunningNodeSide> {
    let side = sides.get(packageName);
    if (!side) {
      sides.set(packageName, (side = start(packageName)));
      const forget = (): void => void sides.delete(packageName);
      side.then(({ stopped }) => stopped.then(forget), forget).catch(forget);
    }
    return side;
  }

  async function call(
    packageName: string,
    method: string,
    args: readonly unknown[],
    { signal, onEvent }: NodeCallOptions<unknown> = {},
  ): Promise<unknown> {
    if (stopReason) throw stopReason;
    signal?.throwIfAborted();
    const copies = args.map((argument) => copyValue(argument, `An argument of "${method}"`));
    const controller = new AbortController();
    const cancel = (): void => controller.abort(signal?.reason);

    async function deliver(event: unknown): Promise<void> {
      try {
        if (!controller.signal.aborted) await onEvent?.(event);
      } catch (error) {
        controller.abort(error);
      }
    }

    calls.add(controller);
    signal?.addEventListener('abort', cancel);
    try {
      // The caller does not wait for a method that ignores its signal.
      return await new Promise((resolve, reject) => {
        controller.signal.addEventListener('abort', () => reject(controller.signal.reason));
        sideOf(packageName)
          .then((side) => side.call(method, copies, controller.signal, deliver))
          .then(resolve, reject);
      });
    } finally {
      calls.delete(controller);
      signal?.removeEventListener('abort', cancel);
    }
  }

  return {
    of: (packageName) => ({
      call: (method, args, options) => call(packageName, method, args, options as NodeCallOptions<unknown>) as never,
    }),
  };
}
