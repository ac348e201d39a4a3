import type { Text } from '@codemirror/state';
import { createThread, type Thread } from '@shoal/threads';
import type { TextUpdate } from './answers.js';

type Functions = typeof import('./worker/functions.js');

/** The worker with Microsoft's services. It starts at the first call. */
export interface ServiceClient extends Thread<Functions> {
  /** Makes a call about a text in the editor. The worker keeps the last one, so only what differs is sent. */
  about<Result>(doc: Text, call: (update: TextUpdate) => Promise<Result>): Promise<Result>;
}

/** A length at one end in which two texts agree. An edited text shares most of its tree, so nothing is read. */
function sharedLength(a: Text, b: Text, end: 'start' | 'end'): number {
  if (a === b) return a.length;
  if (!a.children || !b.children) return 0;
  let length = 0;
  // The last child to be compared is not followed by a line break in both.
  const last = Math.min(a.children.length, b.children.length) - 1;
  for (let step = 0; ; step++) {
    const index = end === 'start' ? step : -1 - step;
    const [inA, inB] = [a.children.at(index)!, b.children.at(index)!];
    if (inA !== inB || step === last) return length + sharedLength(inA, inB, end);
    length += inA.length + 1;
  }
}

/** A change that turns `old` into `next`. */
export function changeBetween(old: Text, next: Text): Pick<TextUpdate, 'from' | 'to' | 'insert'> {
  const from = sharedLength(old, next, 'start');
  const kept = Math.min(sharedLength(old, next, 'end'), old.length - from, next.length - from);
  return { from, to: old.length - kept, insert: next.sliceString(from, next.length - kept) };
}

export function createServiceClient(): ServiceClient {
  const thread = createThread<Functions>(
    () => new Worker(new URL('./worker/worker.js', import.meta.url), { type: 'module' }),
    { fallback: () => import('./worker/functions.js') },
  );
  let sent: { readonly doc: Text; readonly version: string } | undefined;

  function updateTo(doc: Text, base: typeof sent): TextUpdate {
    // Where there is no worker, all editors of a page share the functions, so a count would not tell their texts apart.
    sent = { doc, version: Math.random().toString(36) };
    const change = base ? changeBetween(base.doc, doc) : { from: 0, to: 0, insert: doc.toString() };
    return { ...change, base: base?.version, version: sent.version };
  }

  return {
    ...thread,
    about: (doc, call) =>
      call(updateTo(doc, sent)).catch((error: { code?: string }) => {
        if (error.code !== 'ESTALE') throw error;
        return call(updateTo(doc, undefined));
      }),
  };
}
