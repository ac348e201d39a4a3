import { nodeThreads, type Reply, type Request } from './protocol.js';

/** Offers functions to the thread that started this worker. Call it once, in the worker's module. */
export function serve(functions: object): void {
  const port = (nodeThreads()?.parentPort ?? globalThis) as EventTarget & { postMessage(reply: Reply): void };

  async function answer({ name, args }: Request): Promise<void> {
    try {
      port.postMessage({ kind: 'result', value: await Reflect.apply(Reflect.get(functions, name), functions, args) });
    } catch (thrown) {
      const error = thrown instanceof Error ? thrown : new Error(String(thrown));
      const fields = Object.fromEntries(Object.entries(error).filter(([, value]) => isCloneable(value)));
      port.postMessage({ kind: 'error', error, fields });
    }
  }

  port.addEventListener('message', (event) => void answer((event as MessageEvent<Request>).data));
  port.postMessage({ kind: 'ready' });
}

function isCloneable(value: unknown): boolean {
  try {
    structuredClone(value);
    return true;
  } catch {
    return false;
  }
}
