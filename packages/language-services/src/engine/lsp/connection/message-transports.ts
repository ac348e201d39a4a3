import { largestMessage, type ServerTransport } from './transport.js';

/** Neither a socket nor a worker can be made to wait, so one that stays this far ahead is cut off. */
const mostWaiting = 10_000;

/** Turns events into something to iterate over. */
function inbox() {
  let waiting: unknown[] = [];
  let ending: { reason: string | undefined } | undefined;
  let wake: (() => void) | undefined;

  function end(reason?: string): void {
    ending ??= { reason };
    wake?.();
  }

  function push(data: unknown): void {
    if (ending) return;
    if (waiting.length >= mostWaiting) return end('it sent messages faster than they can be read');
    if (typeof data === 'string' && data.length > largestMessage) return end('it sent a message that is too large');
    waiting.push(data);
    wake?.();
  }

  async function* read(): AsyncGenerator {
    for (;;) {
      const batch = waiting;
      waiting = [];
      for (const data of batch) yield typeof data === 'string' ? JSON.parse(data) : data;
      if (batch.length > 0) continue;
      if (ending?.reason) throw new Error(ending.reason);
      if (ending) return;
      await new Promise<void>((resolve) => (wake = resolve));
    }
  }

  return { push, end, messages: read() };
}

/** Speaks over a WebSocket, with the JSON of one message in each text frame. The socket need not be open yet. */
export function webSocketTransport(socket: WebSocket): ServerTransport {
  const { push, end, messages } = inbox();
  const opened = new Promise<unknown>((resolve) => {
    if (socket.readyState !== socket.CONNECTING) resolve(undefined);
    for (const type of ['open', 'close']) socket.addEventListener(type, resolve);
  });
  socket.addEventListener('message', ({ data }) => push(data));
  socket.addEventListener('error', () => end(`${socket.url} cannot be reached`));
  socket.addEventListener('close', () => end('the connection was closed'));
  return {
    messages,
    async send(message) {
      await opened;
      if (socket.readyState === socket.OPEN) socket.send(JSON.stringify(message));
    },
    close() {
      end();
      socket.close();
    },
  };
}

/** Speaks to a worker or a port by `postMessage`, as servers built on `vscode-languageserver/browser` expect. */
export function workerTransport(worker: Worker | MessagePort): ServerTransport {
  const { push, end, messages } = inbox();
  worker.addEventListener('message', (event) => push((event as MessageEvent).data));
  worker.addEventListener('error', (event) => end((event as ErrorEvent).message || 'its worker did not start'));
  if ('start' in worker) worker.start();
  return {
    messages,
    send: (message) => worker.postMessage(message),
    close() {
      end();
      if ('terminate' in worker) worker.terminate();
      else worker.close();
    },
  };
}
