import { defineNodeSide, type NodeCall, type NodeSide } from '@shoal/core';
import { unread, type FileResult, type FileSearch, type Place } from '../engine/files/request.js';
import { filesToSearch } from '../engine/files/walk.js';
import type { BatchResults } from './batch.js';
import { listerOf } from './disk.js';
import { Pool } from './pool.js';

type Call = NodeCall<readonly FileResult[]>;

export interface SearchMethods {
  /** Gets ready for a search that is likely to come. */
  prepare(): void;
  search(call: Call, search: FileSearch): Promise<void>;
}

/** The first batches are small, so that the first results come soon. */
const [firstBatchSize, largestBatchSize] = [32, 512];

/** Keeps the workers busy a few batches ahead, and sends the results in the order of the paths. */
async function searchPlace(pool: Pool, call: Call, search: FileSearch, place: Place, paths: string[]): Promise<void> {
  const { query, output, includeBinary, open } = search;
  const underWay: { paths: string[]; answer: Promise<BatchResults> }[] = [];
  function begin(paths: string[]): (typeof underWay)[number] {
    const answer = pool.search({ query, output, includeBinary, open, place, paths }, call.signal);
    // After one has failed, nobody waits for the others.
    answer.catch(() => {});
    return { paths, answer };
  }

  let [next, size] = [0, firstBatchSize];
  for (;;) {
    while (next < paths.length && underWay.length < 3 * pool.size)
      underWay.push(begin(paths.slice(next, (next += size))));
    const first = underWay.shift();
    if (!first) return;
    const { results, done } = await first.answer;
    call.signal.throwIfAborted();
    const isWhole = done === first.paths.length;
    if (!isWhole) underWay.unshift(begin(first.paths.slice(done)));
    size = isWhole ? Math.min(2 * size, largestBatchSize) : done;
    if (results.length > 0) await call.emit(results);
  }
}

/** Searches the files on the disk, in workers. */
const side: NodeSide<SearchMethods> = defineNodeSide({
  activate({ files, readablePath, onDispose }) {
    const pool = new Pool();
    onDispose(() => pool.stop());
    const reader = { list: listerOf(readablePath), read: async (path: string) => files.read(await readablePath(path)) };

    return {
      prepare: () => pool.warmUp(pool.size),
      async search(call: Call, search: FileSearch) {
        pool.warmUp(search.places.some(({ kind }) => kind === 'folder') ? pool.size : 1);
        const checked = search.places.map(async (place) => ({ ...place, path: await readablePath(place.path) }));
        const places = await Promise.all(checked);
        const failures: FileResult[] = [];
        const options = { signal: call.signal, onError: (error: unknown) => failures.push(unread(error)) };
        for await (const { place, paths } of filesToSearch(reader, { ...search, places }, options))
          await searchPlace(pool, call, search, place, paths);
        if (failures.length > 0) await call.emit(failures);
      },
    };
  },
});
export default side;
