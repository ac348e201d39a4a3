import { once } from 'node:events';
import type { Socket } from 'node:net';
import type { WebSocket } from 'ws';
import { heartbeatInterval } from '../protocol/messages.js';
import type { Call } from './calls.js';

const pingInterval = 15_000;
const unansweredPingsAllowed = 8;

/** Lasts as long as the window wants to hear that the server is running. */
export async function sendHeartbeats({ signal, emit }: Call): Promise<void> {
  const timer = setInterval(emit, heartbeatInterval);
  if (!signal.aborted) await once(signal, 'abort');
  clearInterval(timer);
}

/**
 * Ends a connection on which nothing has arrived for two minutes, as over a dead tunnel, so that its window's claims end
 * too. A browser answers a ping even for a page that is busy or frozen.
 */
export function endWhenSilent(client: WebSocket, socket: Socket): void {
  let [bytesRead, unanswered] = [0, 0];
  const timer = setInterval(() => {
    unanswered = socket.bytesRead === bytesRead ? unanswered + 1 : 0;
    bytesRead = socket.bytesRead;
    if (unanswered > unansweredPingsAllowed) client.terminate();
    else client.ping();
  }, pingInterval);
  client.on('close', () => clearInterval(timer));
}
