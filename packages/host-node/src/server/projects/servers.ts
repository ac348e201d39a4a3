import { codedError, type Host } from '@shoal/core';
import { nodeFiles } from '../../files/node-files.js';
import type { Methods } from '../calls.js';
import type { EditorServer } from '../editor-server.js';
import { recentFolders } from '../recent-ports.js';

const projectsListed = 20;

const keyOf = (folders: unknown): string => JSON.stringify(folders);

async function areThere(folders: readonly string[]): Promise<boolean> {
  const stats = await Promise.all(folders.map((folder) => nodeFiles.stat(folder).catch(() => undefined)));
  return stats.every((stat) => stat?.kind === 'folder');
}

async function recentProjects(host: Host): Promise<(readonly string[])[]> {
  const all = await recentFolders(host);
  const found = await Promise.all(all.map(areThere));
  return all.filter((_, index) => found[index]).slice(0, projectsListed);
}

/**
 * Starts the server of `first`, and one more for each recent project that a window asks for. Each has its own token and
 * reaches only its own folders. Closing the result closes them all.
 */
export async function startServers(
  first: Host,
  serve: (host: Host, methods: Methods, isFirst: boolean) => Promise<EditorServer>,
): Promise<EditorServer> {
  const { homeFolder, settingsFolder } = first;
  const servers = new Map<string, Promise<EditorServer>>();

  function serverOf(host: Host): Promise<EditorServer> {
    const key = keyOf(host.folders);
    const methods: Methods = {
      'projects.recent': () => recentProjects(host),
      async 'projects.urlOf'(_, wanted) {
        const folders = (await recentProjects(host)).find((each) => keyOf(each) === keyOf(wanted));
        if (!folders) throw codedError('EACCES', 'That is not one of the recent projects');
        return (await serverOf({ homeFolder, settingsFolder, folders, initialFiles: [] })).url;
      },
    };
    if (!servers.has(key)) {
      const starting = serve(host, methods, host === first);
      servers.set(key, starting);
      starting.catch(() => servers.delete(key));
    }
    return servers.get(key)!;
  }

  return {
    url: (await serverOf(first)).url,
    async close() {
      await Promise.all([...servers.values()].map(async (server) => (await server).close()));
    },
  };
}
