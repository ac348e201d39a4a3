/** A line to a language server. Messages are JSON-RPC objects, without headers. */
export interface ServerTransport {
  /** What the server sends. It ends, or throws the reason, when the server has gone. */
  readonly messages: AsyncIterable<unknown>;
  /** The next message is not sent before the result has settled. */
  send(message: object): void | Promise<void>;
  /** Ends the line, and the server if it is ours. */
  close(): void | Promise<void>;
}

/** In bytes or, where the text has been decoded already, in characters. Parsing more would hold up the window. */
export const largestMessage: number = 16 * 1024 * 1024;

const workSlice = 8;

/** Passes items on, and lets other tasks run whenever they have been coming for a few milliseconds. */
export async function* paced<Item>(items: AsyncIterable<Item>): AsyncGenerator<Item> {
  let since = performance.now();
  for await (const item of items) {
    yield item;
    if (performance.now() - since < workSlice) continue;
    await new Promise((resolve) => setTimeout(resolve));
    since = performance.now();
  }
}
