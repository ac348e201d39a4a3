import { codeOf } from '@shoal/core';
import { createThread } from '@shoal/threads';
import type { OutputRow } from '../../engine/output/parse-output.js';
import type { OutputPattern } from '../../engine/tools.js';

/** Runs users' patterns where a runaway one can be stopped. */
export interface Matcher {
  match(output: string, pattern: OutputPattern, signal?: AbortSignal): Promise<OutputRow[]>;
  stop(this: void): void;
}

const seconds = 4;

export const noPattern: OutputPattern = { pattern: '', fileGroup: -1, lineGroup: -1, messageGroup: -1, showAll: true };

export function createMatcher(): Matcher {
  const thread = createThread<typeof import('../../engine/output/parse-output.js')>(
    () => new Worker(new URL('../../engine/output/worker.js', import.meta.url), { type: 'module' }),
    { fallback: () => import('../../engine/output/parse-output.js') },
  );
  return {
    stop: thread.stop,
    match: (output, pattern, signal) =>
      thread.call('parseOutput', [output, pattern], { timeLimit: seconds * 1000, signal }).catch((error: unknown) => {
        throw codeOf(error) === 'ETIMEDOUT' ? new Error(`the pattern was given up after ${seconds} seconds`) : error;
      }),
  };
}
