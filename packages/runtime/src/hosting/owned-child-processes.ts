import type { ChildProcess, ChildProcesses, PluginContext } from '@shoal/core';

/** A plugin or a Node side, with which things are to end. */
export type Owner = Pick<PluginContext, 'onDispose'>;

/** Starts processes with `start`, and stops those that still run when their owner stops. */
export function ownedChildProcesses(start: ChildProcesses['start'], owner: Owner): ChildProcesses {
  const running = new Set<Promise<ChildProcess>>();
  let isStopped = false;
  owner.onDispose(() => {
    isStopped = true;
    return Promise.allSettled([...running].map(async (child) => (await child).stop()));
  });
  return {
    async start(request) {
      if (isStopped) throw new Error(`Cannot start ${request.program}: its plugin has stopped`);
      const starting = start(request);
      const forget = (): void => void running.delete(starting);
      running.add(starting);
      starting.then(({ ended }) => ended).then(forget, forget);
      return starting;
    },
  };
}
