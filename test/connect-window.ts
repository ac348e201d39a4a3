import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { createKernel, definePlugin, type Kernel, type PluginSet } from '@shoal/core';
import { onTestFinished, vi } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';
import { connect, Connection } from '../packages/host-node/src/protocol/connection.js';
import { answerCalls, serverMethods } from '../packages/host-node/src/server/calls.js';
import { confine } from '../packages/host-node/src/server/confinement.js';

/** Runs a window's plugins without a browser, in a kernel that reaches the methods of `server` over a real socket. */
export async function connectWindow(server: Kernel, folder: string, plugins: PluginSet) {
  const host = { folders: [folder], initialFiles: [], settingsFolder: folder, homeFolder: folder };
  const confinement = confine([folder], () => []);
  const offers = server.contributions(serverMethods).items.map((offer) => offer(host, confinement));
  const sockets = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  sockets.on('connection', (socket) => answerCalls(socket, Object.assign({}, ...offers)));
  await once(sockets, 'listening');

  vi.stubGlobal('WebSocket', WebSocket);
  const url = `ws://127.0.0.1:${(sockets.address() as AddressInfo).port}`;
  const connection = await connect(url, async () => url);
  const connected = definePlugin({
    id: 'connection',
    version: '1.0.0',
    provides: [Connection],
    activate: ({ provide }) => provide(Connection, connection),
  });
  const kernel = createKernel({ plugins: [connected, plugins] });
  onTestFinished(async () => {
    await kernel.dispose();
    connection.close();
    sockets.close();
  });
  await kernel.start();
  return { kernel, connection, disconnect: () => sockets.clients.forEach((socket) => socket.terminate()) };
}
