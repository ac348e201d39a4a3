import { codedError, createEmitter, defineService, type ServiceToken, type Subscribe } from '@shoal/core';
import { decodeMessage, encodeMessage, type Reply } from './messages.js';

/** For calls that last. */
export interface CallOptions {
  readonly signal?: AbortSignal | undefined;
  readonly onEvent?: ((value: unknown) => void) | undefined;
}

/** The window's line to the server. It reconnects by itself; calls made in between fail with the code `EOFFLINE`. */
export interface Connection {
  readonly online: boolean;
  readonly onStatus: Subscribe<boolean>;
  call<Result>(method: string, args: readonly unknown[], options?: CallOptions): Promise<Result>;
  close(): void;
}

/** For the plugins of this package that stand in for a service of the server. */
export const Connection: ServiceToken<Connection> = defineService('shoal.serverConnection');

interface OpenCall extends CallOptions {
  resolve(value: unknown): void;
  reject(error: unknown): void;
}

const retryDelay = 1000;
const offline = (): Error => codedError('EOFFLINE', 'The Shoal server cannot be reached');

/** `findAgain` gives the URL to try after the line broke, or rejects while the server is still away. */
export function connect(firstUrl: string, findAgain: () => Promise<string>): Promise<Connection> {
  const status = createEmitter<boolean>();
  const calls = new Map<number, OpenCall>();
  let socket: WebSocket;
  let online = false;
  let closed = false;
  let lastId = 0;
  let retry: ReturnType<typeof setTimeout> | undefined;

  function receive(reply: Reply): void {
    const call = calls.get(reply.id);
    if (reply.type === 'event') return call?.onEvent?.(reply.value);
    calls.delete(reply.id);
    if (reply.type === 'result') call?.resolve(reply.value);
    else call?.reject(codedError(reply.code ?? 'EIO', reply.message));
  }

  function setOnline(value: boolean): void {
    if (online !== value) status.emit((online = value));
  }

  function redialLater(): void {
    if (!closed) retry = setTimeout(() => void findAgain().then(dial, redialLater), retryDelay);
  }

  function dial(url: string): void {
    if (closed) return;
    socket = new WebSocket(url);
    socket.binaryType = 'arraybuffer';
    socket.addEventListener('open', () => setOnline(true));
    socket.addEventListener('message', ({ data }) =>
      receive(decodeMessage(new Uint8Array(data as ArrayBuffer)) as Reply),
    );
    socket.addEventListener('close', () => {
      for (const call of calls.values()) call.reject(offline());
      calls.clear();
      if (closed) return;
      setOnline(false);
      redialLater();
    });
  }

  const connection: Connection = {
    get online() {
      return online;
    },
    onStatus: status.subscribe,
    async call<Result>(method: string, args: readonly unknown[], options: CallOptions = {}) {
      options.signal?.throwIfAborted();
      if (!online) throw offline();
      const id = ++lastId;
      const cancel = (): void => {
        if (online) socket.send(encodeMessage({ type: 'cancel', id }));
      };
      options.signal?.addEventListener('abort', cancel);
      try {
        return (await new Promise((resolve, reject) => {
          calls.set(id, { ...options, resolve, reject });
          socket.send(encodeMessage({ type: 'call', id, method, args }));
        })) as Result;
      } finally {
        options.signal?.removeEventListener('abort', cancel);
      }
    },
    close() {
      closed = true;
      online = false;
      clearTimeout(retry);
      socket.close();
    },
  };

  return new Promise((resolve, reject) => {
    dial(firstUrl);
    socket.addEventListener('open', () => resolve(connection));
    socket.addEventListener('error', () => {
      if (lastId > 0) return;
      connection.close();
      reject(offline());
    });
  });
}
