import { definePlugin, Processes, type Plugin } from '@shoal/core';
import manifest from '../../package.json' with { type: 'json' };
import { Connection } from '../protocol/connection.js';
import type { ProcessEvent } from './process-event.js';

export const remoteProcessesPlugin: Plugin = definePlugin({
  id: 'shoal.processes',
  version: manifest.version,
  title: 'Processes',
  description: 'Runs the programs of this computer through the Shoal server.',
  inject: { connection: Connection },
  provides: [Processes],
  activate({ provide }, { connection }) {
    provide(Processes, {
      missing: (programs) => connection.call('processes.missing', [programs]),
      async run(request, observer = {}) {
        if (observer.signal?.aborted) return { ending: 'cancelled', files: {} };
        function onEvent(value: unknown): void {
          const event = value as ProcessEvent;
          if ('paths' in event) observer.onStart?.(event.paths);
          else observer.onOutput?.(event.bytes, event.stream);
        }
        return connection.call('processes.run', [request], { signal: observer.signal, onEvent });
      },
    });
  },
});
