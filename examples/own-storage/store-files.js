import { codedError } from '@shoal/core';

/**
 * `Files` on a store with `get(path)`, `set(path, entry)`, `delete(path)` and `keys()`, each of which may be asynchronous.
 * An entry is `{ version, bytes }`, and a folder's has no bytes.
 */
export function storeFiles(store) {
  const watchers = new Set();
  const folderOf = (path) => path.slice(0, path.lastIndexOf('/')) || '/';
  const treeAt = async (root) => [...(await store.keys())].filter((path) => `${path}/`.startsWith(`${root}/`));

  async function existing(path) {
    const entry = await store.get(path);
    if (!entry) throw codedError('ENOENT', `There is no ${path}`);
    return entry;
  }

  async function change(path, entry) {
    if (entry && path !== '/') await files.createFolder(folderOf(path));
    await (entry ? store.set(path, entry) : store.delete(path));
    for (const watcher of watchers) if ([path, folderOf(path)].includes(watcher.path)) watcher.listener();
  }

  const files = {
    async stat(path) {
      const entry = await store.get(path);
      return entry && { kind: entry.bytes ? 'file' : 'folder', size: entry.bytes?.length ?? 0, version: entry.version };
    },
    async read(path, { length } = {}) {
      const { bytes } = await existing(path);
      if (!bytes) throw codedError('EISDIR', `${path} is a folder`);
      return Uint8Array.from(bytes.slice(0, length));
    },
    async write(path, bytes, { expect } = {}) {
      const old = await files.stat(path);
      if (old?.kind === 'folder') throw codedError('EISDIR', `${path} is a folder`);
      if (expect !== undefined && expect !== (old?.version ?? null))
        throw codedError('ECHANGED', `${path} has changed`);
      const version = crypto.randomUUID();
      await change(path, { version, bytes: [...bytes] });
      return { kind: 'file', size: bytes.length, version };
    },
    async list(folder) {
      await existing(folder);
      const inside = [...(await store.keys())].filter((path) => path !== '/' && folderOf(path) === folder);
      return Promise.all(
        inside.map(async (path) => ({ name: path.split('/').pop(), kind: (await files.stat(path)).kind })),
      );
    },
    async createFolder(path) {
      if (!(await store.get(path))) await change(path, { version: '' });
    },
    async rename(from, to) {
      await existing(from);
      if (await store.get(to)) throw codedError('EEXIST', `${to} exists`);
      if (to.startsWith(`${from}/`)) throw codedError('EINVAL', `${from} cannot go inside itself`);
      for (const path of await treeAt(from)) await change(to + path.slice(from.length), await store.get(path));
      await files.remove(from);
    },
    async remove(root) {
      await existing(root);
      for (const path of await treeAt(root)) await change(path, undefined);
    },
    watch(path, listener) {
      const watcher = { path, listener };
      watchers.add(watcher);
      return () => watchers.delete(watcher);
    },
  };
  return files;
}
