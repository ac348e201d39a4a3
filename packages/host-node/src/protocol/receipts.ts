// Back-pressure for the events of a call. The server numbers each event, and the window confirms it once it is handled.
import type { Connection } from './connection.js';

/** An event for which the server waits. */
export interface Delivery {
  readonly receipt: string;
  readonly value?: unknown;
}

/** A server that has only stalled keeps its calls, so what belongs to one of them waits for it to answer again. */
export function whenOnline(connection: Connection): Promise<void> {
  if (connection.online) return Promise.resolve();
  return new Promise((resolve) => {
    const stop = connection.onStatus((online) => {
      if (!online) return;
      stop();
      resolve();
    });
  });
}

/** Makes an `onEvent` for a call whose events are deliveries. */
export function confirming<Value>(
  connection: Connection,
  handle: (value: Value) => Promise<void> | void,
): (event: unknown) => void {
  async function receive({ receipt, value }: Delivery): Promise<void> {
    await handle(value as Value);
    await whenOnline(connection);
    await connection.call('receipts.confirm', [receipt]);
  }
  // A confirmation fails only if the server is gone, and then the call itself says so.
  return (event) => void receive(event as Delivery).catch(() => {});
}
