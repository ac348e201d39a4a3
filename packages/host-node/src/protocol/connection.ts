import { codedError, createEmitter, defineService, type ServiceToken, type Subscribe } from '@shoal/core';
import { decodeMessage, encodeMessage, heartbeatInterval, heartbeatMethod, type Reply } from './messages.js';
import { joinFrames } from './pieces.js';

/** For calls that last. */
export interface CallOptions {
  readonly signal?: AbortSignal | undefined;
  readonly onEvent?: ((value: unknown) => void) | undefined;
}

/**
 * The window's line to the server. It goes offline when the line breaks or the server falls silent, and reconnects by
 * itself; calls made in between fail with the code `EOFFLINE`. Calls from before a silence go on if the server wakes up.
 */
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
/** Counted in ticks of a timer and not by the clock, so that a page that was itself busy or asleep blames nobody. */
const missedHeartbeatsAllowed = 4;
const offline = (): Error => codedError('EOFFLINE', 'The Shoal server cannot be reached');

/** The garbage collector would let the frames of a large file pile up to the size of the file. */
const free = (buffer: ArrayBuffer & { transfer?(length: number): unknown }): void => void buffer.transfer?.(0);

/** `findAgain` gives the URL to try after the line broke, or rejects while the server is still away. */
export function connect(firstUrl: string, findAgain: () => Promise<string>): Promise<Connection> {
  const status = createEmitter<boolean>();
  const calls = new Map<number, OpenCall>();
  let socket: WebSocket | undefined;
  let online = false;
  let closed = false;
  let lastId = 0;
  let missedHeartbeats = 0;
  let isSearching = false;
  let retry: ReturnType<typeof setTimeout> | undefined;
  let watchdog: ReturnType<typeof setInterval> | undefined;

  function receive(reply: Reply): void {
    const call = calls.get(reply.id);
    if (reply.type === 'event') return call?.onEvent?.(reply.value);
    calls.delete(reply.id);
    if (reply.type === 'result') call?.resolve(reply.value);
    else call?.reject(codedError(reply.code ?? 'EIO', reply.message));
  }

  function setOnline(value: boolean): void {
    if (online === value || closed) return;
    status.emit((online = value));
    searchLater();
  }

  function searchLater(): void {
    if (online || closed || isSearching) return;
    isSearching = true;
    retry = setTimeout(async () => {
      if (!online)
        await findAgain()
          .then(dial)
          .catch(() => {});
      isSearching = false;
      searchLater();
    }, retryDelay);
  }

  function hangUp(): void {
    clearInterval(watchdog);
    socket?.close();
    socket = undefined;
    for (const call of calls.values()) call.reject(offline());
    calls.clear();
  }

  function use(opened: WebSocket): void {
    socket = opened;
    missedHeartbeats = 0;
    watchdog = setInterval(() => {
      if (++missedHeartbeats > missedHeartbeatsAllowed) setOnline(false);
    }, heartbeatInterval);
    const take = joinFrames((frame) => receive(decodeMessage(frame) as Reply));
    opened.addEventListener('message', ({ data }) => {
      if (socket !== opened) return;
      missedHeartbeats = 0;
      setOnline(true);
      take(data as string | ArrayBuffer);
    });
    opened.addEventListener('close', () => {
      if (socket !== opened) return;
      hangUp();
      setOnline(false);
    });
    opened.send(encodeMessage({ type: 'call', id: ++lastId, method: heartbeatMethod, args: [] }));
    setOnline(true);
  }

  /** A silent line is given up only for one that works, since the calls on it may yet be answered. */
  async function dial(url: string): Promise<void> {
    if (online || closed) return;
    const next = new WebSocket(url);
    next.binaryType = 'arraybuffer';
    await new Promise((resolve, reject) => {
      next.addEventListener('open', resolve);
      next.addEventListener('close', () => reject(offline()));
    });
    if (socket) {
      // Those who made the calls get to see them fail before they hear that the server is back.
      if (!online) hangUp();
      await new Promise((resolve) => setTimeout(resolve));
    }
    if (online || closed || next.readyState !== next.OPEN) next.close();
    else use(next);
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
        socket?.send(encodeMessage({ type: 'cancel', id }));
      };
      const frame = encodeMessage({ type: 'call', id, method, args });
      options.signal?.addEventListener('abort', cancel);
      try {
        return (await new Promise((resolve, reject) => {
          calls.set(id, { ...options, resolve, reject });
          socket!.send(frame);
        })) as Result;
      } finally {
        options.signal?.removeEventListener('abort', cancel);
        free(frame.buffer);
      }
    },
    close() {
      closed = true;
      online = false;
      clearTimeout(retry);
      hangUp();
    },
  };

  return dial(firstUrl).then(() => connection);
}
