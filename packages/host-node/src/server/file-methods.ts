import { once } from 'node:events';
import type { Files } from '@shoal/core';
import type { Methods } from './calls.js';
import type { Confinement } from './confinement.js';

export function fileMethods(files: Files, { readable, writable, removable }: Confinement): Methods {
  return {
    'files.read': async (_, path, options) => files.read(await readable(path), options as { length?: number }),
    async 'files.write'(_, path, bytes, options) {
      if (!(bytes instanceof Uint8Array)) throw new TypeError('A file is written from bytes');
      return files.write(await writable(path), bytes, options as { expect?: string | null });
    },
    'files.stat': async (_, path) => files.stat(await readable(path)),
    'files.list': async (_, folder) => files.list(await readable(folder)),
    'files.createFolder': async (_, path) => files.createFolder(await writable(path)),
    'files.rename': async (_, from, to) => files.rename(await removable(from), await removable(to)),
    'files.remove': async (_, path) => files.remove(await removable(path)),
    async 'files.watch'({ signal, emit }, path) {
      const stop = files.watch(await readable(path), emit);
      if (!signal.aborted) await once(signal, 'abort');
      stop();
    },
  };
}
