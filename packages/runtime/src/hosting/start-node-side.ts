import { codedError, codeOf, createKernel, messageOf } from '@shoal/core';
import type { NodeCall, NodeSide, NodeSideContext } from '@shoal/core';
import manifest from '../../package.json' with { type: 'json' };
import { copyValue } from './copy-value.js';
import type { RunningNodeSide } from './node-side-clients.js';
import { ownedChildProcesses } from './owned-child-processes.js';

/** What a host lends to a Node side. */
export interface NodeSideHost extends Omit<NodeSideContext, 'onDispose'> {
  /** Gets the faults of the side's clean-up. */
  report(this: void, error: unknown): void;
}

type Methods = Readonly<Record<string, (call: NodeCall<unknown>, ...args: unknown[]) => unknown>>;

/** Starts a Node side in this process. `side` is the default export of the package's `./node` entry. */
export async function startNodeSide(packageName: string, side: unknown, host: NodeSideHost): Promise<RunningNodeSide> {
  const id = `${packageName}/node`;
  if (typeof (side as Partial<NodeSide> | undefined)?.activate !== 'function') {
    throw new Error(`The default export of "${id}" is not a Node side: it has no "activate" function`);
  }
  const { report, ...lent } = host;
  const calls = new Set<AbortController>();
  let methods: Methods = {};
  let markStopped!: () => void;
  const stopped = new Promise<void>((resolve) => (markStopped = resolve));

  // As the one plugin of a kernel, the side gets a plugin's time limits, rollback and order of clean-up.
  const kernel = createKernel({
    plugins: {
      id,
      version: manifest.version,
      async activate({ onDispose }) {
        const childProcesses = ownedChildProcesses((request) => lent.childProcesses.start(request), { onDispose });
        methods = (await (side as NodeSide<Methods>).activate({ ...lent, childProcesses, onDispose })) ?? {};
      },
    },
  });
  await kernel.start();
  const failure = kernel.plugins.find(({ error }) => error)?.error;
  if (failure) throw new Error(failure);
  kernel.onProblem(({ message }) => report(new Error(`"${id}" failed to stop: ${message}`)));

  const call: RunningNodeSide['call'] = async (method, args, signal, onEvent) => {
    signal.throwIfAborted();
    if (typeof methods[method] !== 'function' || method in Object.prototype) {
      throw new Error(`"${id}" has no method "${method}"`);
    }
    const controller = new AbortController();
    const cancel = (): void => controller.abort();
    const waiting = new Set<() => void>();
    controller.signal.addEventListener('abort', () => waiting.forEach((release) => release()));

    /** A cancelled method is let go on, so that it can clean up, even if its caller never finishes with an event. */
    function emit(event: unknown): Promise<void> {
      if (controller.signal.aborted) return Promise.resolve();
      const handling = onEvent(copyValue(event, `An event of "${method}"`));
      return new Promise((resolve) => {
        waiting.add(resolve);
        void handling.then(resolve).finally(() => waiting.delete(resolve));
      });
    }

    calls.add(controller);
    signal.addEventListener('abort', cancel);
    try {
      const result = await methods[method]({ signal: controller.signal, emit }, ...args);
      return copyValue(result, `The result of "${method}"`);
    } catch (error) {
      // Only the message and the code would reach a window.
      throw codedError(codeOf(error) ?? 'EIO', messageOf(error));
    } finally {
      calls.delete(controller);
      signal.removeEventListener('abort', cancel);
      cancel();
    }
  };

  return {
    stopped,
    call,
    async stop() {
      methods = {};
      for (const controller of calls) controller.abort();
      await kernel.dispose();
      markStopped();
    },
  };
}
