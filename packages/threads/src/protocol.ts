import type * as WorkerThreads from 'node:worker_threads';

export interface Request {
  readonly name: string;
  readonly args: readonly unknown[];
}

/** A worker says `ready` once, then answers each request. Cloning drops an error's own `fields`, such as `code`. */
export type Reply =
  | { readonly kind: 'ready' }
  | { readonly kind: 'result'; readonly value: unknown }
  | { readonly kind: 'error'; readonly error: Error; readonly fields: object };

/** Node's module, or `undefined` in a browser. It is not imported, so that bundlers need no stand-in for it. */
export function nodeThreads(): typeof WorkerThreads | undefined {
  return globalThis.process?.getBuiltinModule?.('node:worker_threads');
}
