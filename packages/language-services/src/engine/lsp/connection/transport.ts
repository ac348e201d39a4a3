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

function nextTask(signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(finish);
    function finish(): void {
      clearTimeout(timer);
      signal.removeEventListener('abort', finish);
      resolve();
    }
    signal.addEventListener('abort', finish);
  });
}

/** Passes items on, and lets other tasks run whenever they have been coming for a few milliseconds. The signal ends it. */
export async function* paced<Item>(items: AsyncIterable<Item>, signal: AbortSignal): AsyncGenerator<Item> {
  let since = performance.now();
  for await (const item of items) {
    yield item;
    if (signal.aborted) return;
    if (performance.now() - since < workSlice) continue;
    await nextTask(signal);
    since = performance.now();
  }
}
