import type { NodeSides } from '@shoal/core';
import { nodeSideClients, type Owner, type RunningNodeSide } from '@shoal/runtime/hosting';
import type { Connection } from '../protocol/connection.js';
import { confirming } from '../protocol/receipts.js';

/** Starts a package's Node side in the server. */
async function startRemoteNodeSide(connection: Connection, packageName: string): Promise<RunningNodeSide> {
  const controller = new AbortController();
  let announce!: (id: unknown) => void;
  const announced = new Promise((resolve) => (announce = resolve));
  const running = connection.call('nodeSides.start', [packageName], { signal: controller.signal, onEvent: announce });
  const id = await Promise.race([announced, running]);
  const stopped = running.catch(() => {});
  return {
    stopped,
    call(method, args, signal, onEvent) {
      // In a bare list, JSON would turn an argument that is left out into null.
      const boxed = args.map((value) => ({ value }));
      const options = { signal, onEvent: confirming(connection, onEvent) };
      return connection.call('nodeSides.call', [id, method, boxed], options);
    },
    async stop() {
      controller.abort();
      await stopped;
    },
  };
}

export function remoteNodeSides(connection: Connection, owner: Owner): NodeSides {
  return nodeSideClients((packageName) => startRemoteNodeSide(connection, packageName), owner);
}
