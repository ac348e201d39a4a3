import type { ChildProcess, ChildProcesses, ChildProcessRequest, ChildProcessResult } from '@shoal/core';
import { ownedChildProcesses, type Owner } from '@shoal/runtime/hosting';
import type { Connection } from '../../protocol/connection.js';
import { confirming, whenOnline } from '../../protocol/receipts.js';
import { inputClosed, outputQueue, type ChildEvent } from './streams.js';

/** Starts a program in the server, and mirrors its streams in the window. */
async function startRemoteChild(connection: Connection, request: ChildProcessRequest): Promise<ChildProcess> {
  const controller = new AbortController();
  const queues = { stdout: outputQueue(), stderr: outputQueue() };
  let announce!: (id: string) => void;
  const announced = new Promise<string>((resolve) => (announce = resolve));

  function receive(event: ChildEvent): Promise<void> | void {
    if ('id' in event) return announce(event.id);
    return event.bytes ? queues[event.stream].push(event.bytes) : queues[event.stream].close();
  }

  const running = connection.call<ChildProcessResult>('childProcesses.start', [request], {
    signal: controller.signal,
    onEvent: confirming(connection, receive),
  });
  const id = await Promise.race([announced, running.then(() => announced)]);
  const ended = running
    .catch((): ChildProcessResult => ({ ending: 'disconnected' }))
    .finally(() => Object.values(queues).forEach(({ close }) => close()));

  async function send(method: string, ...args: unknown[]): Promise<void> {
    if (!connection.online) await Promise.race([whenOnline(connection), ended]);
    await connection.call(method, [id, ...args]);
  }
  const closeInput = (): Promise<void> => send('childProcesses.closeInput').catch(() => {});
  const write = (bytes: Uint8Array): Promise<void> =>
    send('childProcesses.write', bytes).catch(() => Promise.reject(inputClosed(request.program)));

  return {
    stdin: new WritableStream({ write, close: closeInput, abort: closeInput }),
    stdout: queues.stdout.stream,
    stderr: queues.stderr.stream,
    ended,
    async stop() {
      controller.abort();
      await ended;
    },
  };
}

export function remoteChildProcesses(connection: Connection, owner: Owner): ChildProcesses {
  return ownedChildProcesses((request) => startRemoteChild(connection, request), owner);
}
