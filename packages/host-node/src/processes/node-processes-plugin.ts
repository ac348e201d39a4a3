import { definePlugin, Processes, type Plugin } from '@shoal/core';
import manifest from '../../package.json' with { type: 'json' };
import { serverMethods } from '../server/calls.js';
import { processMethods } from './process-methods.js';
import { missingPrograms } from './search-path.js';

export const nodeProcessesPlugin: Plugin = definePlugin({
  id: 'shoal.processes',
  version: manifest.version,
  title: 'Processes',
  description: 'Runs the programs of this computer.',
  provides: [Processes],
  activate({ provide, contribute, onDispose }) {
    const running = new Map<AbortController, Promise<unknown>>();
    const processes: Processes = {
      missing: missingPrograms,
      run(request, observer = {}) {
        const controller = new AbortController();
        const cancel = (): void => controller.abort();
        observer.signal?.addEventListener('abort', cancel);
        if (observer.signal?.aborted) cancel();
        const result = import('./run-process.js')
          .then(({ runProcess }) => runProcess(request, { ...observer, signal: controller.signal }))
          .finally(() => {
            running.delete(controller);
            observer.signal?.removeEventListener('abort', cancel);
          });
        running.set(controller, result);
        return result;
      },
    };
    onDispose(() => {
      for (const controller of running.keys()) controller.abort();
      return Promise.allSettled(running.values());
    });
    provide(Processes, processes);
    contribute(serverMethods, (_, confinement) => processMethods(processes, confinement));
  },
});
