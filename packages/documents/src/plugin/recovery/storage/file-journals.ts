import { codedError, type Files, type Journals } from '@shoal/core';
import { join } from '@shoal/text/paths';
import { randomName } from './browser-storage.js';

export function concat(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((size, { length }) => size + length, 0));
  parts.reduce((offset, part) => (whole.set(part, offset), offset + part.length), 0);
  return whole;
}

/**
 * Journals for a host that has only `Files`, which cannot append. Each is a folder with a file for each write, named by
 * its offset. Every claim succeeds, so only the browser's locks keep windows apart.
 */
export function fileJournals(files: Files, folder: string): Journals {
  return {
    onStatus: () => () => {},
    claim: async () => true,
    async release() {},
    async read(name, offset) {
      const path = join(folder, name);
      const stat = await files.stat(path);
      let whole: Uint8Array = new Uint8Array();
      if (stat?.kind === 'file') whole = await files.read(path);
      else if (stat) {
        const offsets = (await files.list(path)).map((entry) => Number(entry.name)).filter(Number.isInteger);
        offsets.sort((a, b) => a - b);
        const parts = await Promise.all(offsets.map((at) => files.read(join(path, String(at)))));
        whole = concat(
          parts.map((part, index) => part.subarray(0, (offsets[index + 1] ?? Infinity) - offsets[index]!)),
        );
      }
      return { bytes: whole.subarray(offset), size: whole.length };
    },
    async append(name, _owner, offset, bytes) {
      const path = join(folder, name);
      if (offset > 0 && !(await files.stat(path))) throw codedError('ENOENT', `${path} is gone`);
      if (bytes.length > 0) await files.write(join(path, String(offset)), bytes.slice());
    },
  };
}

/** A name for the storage that `folder` is in, since several editors of one origin may each have a folder of that path. */
export async function storageName(files: Files, folder: string): Promise<string> {
  const path = join(folder, 'storage-name');
  if (!(await files.stat(path))) {
    // Another window may get there first.
    await files.write(path, new TextEncoder().encode(randomName()), { expect: null }).catch(() => {});
  }
  return new TextDecoder().decode(await files.read(path));
}
