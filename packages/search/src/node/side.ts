import { defineNodeSide, type NodeCall, type NodeSide } from '@shoal/core';
import { unread, type FileResult, type FileSearch, type Place } from '../engine/files/request.js';
import { filesToSearch } from '../engine/files/walk.js';
import type { BatchResults } from './batch.js';
import { listerOf } from './disk.js';
import { Pool } from './pool.js';

type Call = NodeCall<readonly FileResult[]>;

/** Some files of one place. */
interface Part {
  readonly place: Place;
  readonly paths: string[];
}

export interface SearchMethods {
  /** Gets ready for a search that is likely to come. */
  prepare(): void;
  search(call: Call, search: FileSearch): Promise<void>;
}

/** The first batches are small, so that the first results come soon. */
const [firstBatchSize, largestBatchSize] = [32, 512];

/** Keeps the workers busy a few batches ahead, and sends the results in the order of the paths. */
async function searchFiles(pool: Pool, call: Call, search: FileSearch, found: AsyncIterable<Part>): Promise<void> {
  const { query, output, includeBinary, open } = search;
  const underWay: (Part & { answer: Promise<BatchResults> })[] = [];
  let [size, isAwaited] = [firstBatchSize, true];
  function begin(place: Place, paths: string[]): (typeof underWay)[number] {
    const answer = pool.search({ query, output, includeBinary, open, place, paths, isAwaited }, call.signal);
    // After one has failed, nobody waits for the others.
    answer.catch(() => {});
    return { place, paths, answer };
  }
  async function sendFirst(): Promise<void> {
    const { place, paths, answer } = underWay.shift()!;
    const { results, done } = await answer;
    call.signal.throwIfAborted();
    const isWhole = done === paths.length;
    if (!isWhole) underWay.unshift(begin(place, paths.slice(done)));
    size = isWhole ? Math.min(2 * size, largestBatchSize) : done;
    if (results.length === 0) return;
    isAwaited = false;
    await call.emit(results);
  }

  for await (const { place, paths } of found) {
    for (let next = 0; next < paths.length;) {
      underWay.push(begin(place, paths.slice(next, (next += size))));
      while (underWay.length >= 3 * pool.size) await sendFirst();
    }
  }
  while (underWay.length > 0) await sendFirst();
}

/** Searches the files on the disk, in workers. */
const side: NodeSide<SearchMethods> = defineNodeSide({
  activate({ files, readablePath, onDispose }) {
    const pool = new Pool();
    onDispose(() => pool.stop());

    return {
      prepare: () => pool.warmUp(pool.size),
      async search(call: Call, search: FileSearch) {
        pool.warmUp(search.places.some(({ kind }) => kind === 'folder') ? pool.size : 1);
        const checked = search.places.map(async (place) => ({ ...place, path: await readablePath(place.path) }));
        const places = await Promise.all(checked);
        const reader = {
          list: listerOf(readablePath),
          read: async (path: string) => files.read(await readablePath(path)),
        };
        const failures: FileResult[] = [];
        const options = { signal: call.signal, onError: (error: unknown) => failures.push(unread(error)) };
        await searchFiles(pool, call, search, filesToSearch(reader, { ...search, places }, options));
        if (failures.length > 0) await call.emit(failures);
      },
    };
  },
});
export default side;
