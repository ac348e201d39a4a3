import type { Processes, ProcessRequest } from '@shoal/core';
import type { Methods } from '../server/calls.js';
import type { Confinement } from '../server/confinement.js';
import type { ProcessEvent } from './process-event.js';

/** Output is gathered for this many milliseconds, so that a chatty program does not cost a message a line. */
const gatherTime = 20;

export function processMethods(processes: Processes, { readable }: Confinement): Methods {
  return {
    'processes.missing': (_, programs) => processes.missing((programs as unknown[]).map(String)),
    async 'processes.run'({ signal, emit }, given) {
      const request = given as ProcessRequest;
      if (typeof request.script !== 'string') throw new TypeError('A script is text');
      const tell: (event: ProcessEvent) => void = emit;
      const gathered = { stdout: [] as Uint8Array[], stderr: [] as Uint8Array[] };
      function flush(): void {
        for (const stream of ['stdout', 'stderr'] as const)
          if (gathered[stream].length > 0) tell({ stream, bytes: Buffer.concat(gathered[stream].splice(0)) });
      }
      const folder = await readable(request.folder);
      const timer = setInterval(flush, gatherTime);
      try {
        return await processes.run(
          { ...request, folder },
          { signal, onStart: (paths) => tell({ paths }), onOutput: (bytes, stream) => gathered[stream].push(bytes) },
        );
      } finally {
        clearInterval(timer);
        flush();
      }
    },
  };
}
