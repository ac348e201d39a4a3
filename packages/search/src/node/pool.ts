import { availableParallelism } from 'node:os';
import { createThread, type Thread } from '@shoal/threads';
import type { Batch, BatchResults, searchBatch } from './batch.js';

interface Lane {
  readonly thread: Thread<{ searchBatch: typeof searchBatch; start(): void }>;
  /** How many batches it has been given and has not answered. */
  load: number;
}

/** More would wait for the disk, and each takes its own memory. */
const mostWorkers = 4;
const watchInterval = 200;
const idleTime = 60_000;

/** Workers that search batches of files. They start when there is work for them, and end after a minute without any. */
export class Pool {
  readonly size: number = Math.min(availableParallelism(), mostWorkers);
  readonly #lanes: Lane[] = Array.from({ length: this.size }, () => ({
    thread: createThread(() => new Worker(new URL('./worker.js', import.meta.url), { type: 'module' })),
    load: 0,
  }));
  #idle: NodeJS.Timeout | undefined;

  /** Starts some workers before there is work for them. If one fails to, its first batch fails too. */
  warmUp(count: number): void {
    for (const { thread } of this.#lanes.slice(0, count)) thread.call('start', []).catch(() => {});
    this.#putOffEnd();
  }

  async search(batch: Batch, signal: AbortSignal): Promise<BatchResults> {
    const lane = this.#lanes.reduce((best, other) => (other.load < best.load ? other : best));
    const progress = new Float64Array(new SharedArrayBuffer(16));
    const ending = new AbortController();
    // A cancelled batch gets a moment to end by itself, which keeps its worker for the search that follows.
    const watch = setInterval(() => {
      const [index, deadline] = progress;
      if (signal.aborted) ending.abort(signal.reason);
      if (!deadline || Date.now() < deadline) return;
      const message = `the pattern took too long in ${batch.paths[index!]} and was stopped`;
      ending.abort(Object.assign(new Error(message), { code: 'ETIMEDOUT' }));
    }, watchInterval).unref();
    lane.load++;
    try {
      return await lane.thread.call('searchBatch', [batch, progress], { signal: ending.signal });
    } finally {
      lane.load--;
      clearInterval(watch);
      this.#putOffEnd();
    }
  }

  stop(): void {
    clearTimeout(this.#idle);
    for (const { thread } of this.#lanes) thread.stop();
  }

  #putOffEnd(): void {
    clearTimeout(this.#idle);
    this.#idle = setTimeout(() => this.#lanes.every(({ load }) => load === 0) && this.stop(), idleTime).unref();
  }
}
