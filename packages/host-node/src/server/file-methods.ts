import { once } from 'node:events';
import { codedError, type Files, type Trashed } from '@shoal/core';
import type { Methods } from './calls.js';
import type { Confinement } from './confinement.js';
import { bytesOf, uploadMethods } from './uploads.js';

export function fileMethods(files: Files, { readable, writable, removable }: Confinement): Methods {
  /** By ticket, so that a window can take out of the trash only what it has put there. */
  const inTrash = new Map<unknown, { readonly path: string; readonly trashed: Trashed }>();
  return {
    ...uploadMethods,
    'files.read': async (_, path, options) => files.read(await readable(path), options as { length?: number }),
    async 'files.write'(_, path, content, options) {
      const bytes = bytesOf(content);
      return files.write(await writable(path), bytes, options as { expect?: string | null });
    },
    'files.stat': async (_, path) => files.stat(await readable(path)),
    'files.list': async (_, folder) => files.list(await readable(folder)),
    'files.createFolder': async (_, path) => files.createFolder(await writable(path)),
    'files.rename': async (_, from, to) => files.rename(await removable(from), await removable(to)),
    async 'files.copy'(_, from, to) {
      if (!files.copy) throw codedError('ENOTSUP', 'This host cannot copy files');
      await files.copy(await readable(from), await removable(to));
    },
    'files.remove': async (_, path) => files.remove(await removable(path)),
    async 'files.trash'(_, given) {
      const path = await removable(given);
      if (!files.trash) throw codedError('ENOTSUP', `Cannot delete ${path}: there is no trash`);
      const ticket = crypto.randomUUID();
      inTrash.set(ticket, { path, trashed: await files.trash(path) });
      return ticket;
    },
    async 'files.restore'(_, ticket) {
      const entry = inTrash.get(ticket);
      if (!entry) throw codedError('ENOENT', 'Shoal was restarted since; take it out of the system’s trash yourself');
      await removable(entry.path);
      await entry.trashed.restore();
      inTrash.delete(ticket);
    },
    async 'files.watch'({ signal, emit }, path) {
      const stop = files.watch(await readable(path), emit);
      if (!signal.aborted) await once(signal, 'abort');
      stop();
    },
  };
}
