import { codeOf, defineExtensionPoint, messageOf, type ExtensionPoint, type Host } from '@shoal/core';
import type { WebSocket } from 'ws';
import { decodeMessage, encodeMessage, heartbeatMethod, type Reply, type Request } from '../protocol/messages.js';
import { splitFrame } from '../protocol/pieces.js';
import type { Confinement } from './confinement.js';

/** A call in progress. */
export interface Call {
  /** Aborted when the window cancels the call or goes away. */
  readonly signal: AbortSignal;
  /** Aborted when the window goes away. It is the same for all calls over one connection. */
  readonly connection: AbortSignal;
  emit(this: void, value?: unknown): void;
}

/** What the window may call, by name. Arguments come from outside, so each method checks its own. */
export type Methods = Readonly<Record<string, (call: Call, ...args: unknown[]) => unknown>>;

/** Offers a service of this package to the window, given the host as the window sees it. */
export const serverMethods: ExtensionPoint<(host: Host, confinement: Confinement) => Methods> =
  defineExtensionPoint('shoal.serverMethods');

export function answerCalls(socket: WebSocket, methods: Methods): void {
  const running = new Map<number, AbortController>();
  const connection = new AbortController();
  let wantsPieces = false;

  function send(reply: Reply): void {
    const frame = encodeMessage(reply);
    for (const message of wantsPieces ? splitFrame(frame) : [frame]) socket.send(message);
  }

  async function answer(request: Request): Promise<void> {
    const { id } = request;
    if (request.type === 'cancel') return running.get(id)?.abort();
    if (request.method === heartbeatMethod) wantsPieces = true;
    const controller = new AbortController();
    running.set(id, controller);
    try {
      if (!Object.hasOwn(methods, request.method)) throw new Error(`The server has no method "${request.method}"`);
      const call: Call = {
        signal: controller.signal,
        connection: connection.signal,
        emit: (value) => send({ type: 'event', id, value }),
      };
      send({ type: 'result', id, value: await methods[request.method]!(call, ...request.args) });
    } catch (error) {
      send({ type: 'error', id, message: messageOf(error), code: codeOf(error) });
    } finally {
      running.delete(id);
    }
  }

  const receive = async (frame: Buffer): Promise<void> => answer(decodeMessage(frame) as Request);
  socket.on('message', (frame: Buffer) => void receive(frame).catch(() => socket.close(1003, 'Malformed message')));
  socket.on('error', () => socket.terminate());
  socket.on('close', () => [...running.values(), connection].forEach((controller) => controller.abort()));
}
