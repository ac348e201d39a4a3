import { createThread, type Thread } from '@shoal/threads';
import { findInFile } from './files/findings.js';
import { findEdits, findMatches, type Piece } from './matching.js';
import { timeLimitFor } from './time-limit.js';

const functions = { findEdits, findInFile, findMatches };

/** Runs searches in a worker, and stops one that runs away. */
export type Guard = Thread<{
  findEdits: typeof findEdits;
  findInFile: typeof findInFile;
  findMatches: typeof findMatches;
}>;

const idleTime = 5000;

/** The worker ends by itself when it is not used for a while. */
export function createGuard(): Guard {
  const thread: Guard = createThread(() => new Worker(new URL('./worker.js', import.meta.url), { type: 'module' }), {
    fallback: async () => functions,
  });
  let pending = 0;
  let idle: ReturnType<typeof setTimeout> | undefined;
  return {
    stop: thread.stop,
    async call(name, args, options) {
      clearTimeout(idle);
      pending++;
      try {
        return await thread.call(name, args, { ...options, timeLimit: timeLimitFor(args[0] as readonly Piece[]) });
      } catch (error) {
        if (error instanceof Error && 'code' in error && error.code === 'ETIMEDOUT')
          error.message = `the pattern took too long and was ${error.message}`;
        throw error;
      } finally {
        if (--pending === 0) {
          idle = setTimeout(thread.stop, idleTime);
          idle.unref?.();
        }
      }
    },
  };
}
