import { codedError, type ChildProcesses, type ChildProcessRequest } from '@shoal/core';
import type { Methods } from '../../server/calls.js';
import type { Confinement } from '../../server/confinement.js';
import { Deliveries, receiptMethods } from '../../server/deliveries.js';
import type { ChildEvent } from './streams.js';

/** A child lives as long as the call that started it, which ends when its window goes away. */
export function childMethods(children: ChildProcesses, { readable }: Confinement): Methods {
  const inputs = new Map<unknown, WritableStreamDefaultWriter<Uint8Array>>();
  return {
    ...receiptMethods,
    async 'childProcesses.start'(call, given) {
      const request = given as ChildProcessRequest;
      const child = await children.start({ ...request, folder: await readable(request.folder) });
      const id = crypto.randomUUID();
      const deliveries = new Deliveries(call);
      const send: (event: ChildEvent) => Promise<void> = deliveries.send;
      const stop = (): void => void child.stop();

      async function forward(stream: 'stdout' | 'stderr'): Promise<void> {
        await child[stream].pipeTo(
          new WritableStream({ write: (bytes) => (call.signal.aborted ? undefined : send({ stream, bytes })) }),
        );
        void send({ stream });
      }

      inputs.set(id, child.stdin.getWriter());
      call.signal.addEventListener('abort', stop);
      if (call.signal.aborted) stop();
      void send({ id });
      // What is left after the end fits in a pipe, so it is sent whether or not the window reads.
      const [result] = await Promise.all([
        child.ended.finally(deliveries.release),
        forward('stdout'),
        forward('stderr'),
      ]);
      inputs.delete(id);
      return result;
    },
    'childProcesses.write'(_, id, bytes) {
      const input = inputs.get(id);
      if (!input) throw codedError('EPIPE', 'The program has ended');
      return input.write(bytes as Uint8Array);
    },
    'childProcesses.closeInput': (_, id) => inputs.get(id)?.close(),
  };
}
