import { createThread, type Thread } from '@shoal/threads';
import { findEdits, findMatches, type Piece } from './matching.js';

const functions = { findEdits, findMatches };

/** Runs searches in a worker, and stops one that runs away. */
export type Guard = Thread<{ findEdits: typeof findEdits; findMatches: typeof findMatches }>;

// A runaway must be over in five seconds, and Chromium lets a worker that was told to end run for two more.
const shortestTimeLimit = 2800;
/** In a very large text an honest search takes longer than that. */
const charactersPerSecond = 4_000_000;
const idleTime = 5000;

/** The milliseconds that a search of these pieces may take. */
export function timeLimitFor(pieces: readonly Piece[]): number {
  const length = pieces.reduce((sum, { text }) => sum + text.length, 0);
  return Math.max(shortestTimeLimit, 1000 * Math.floor(length / charactersPerSecond));
}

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
