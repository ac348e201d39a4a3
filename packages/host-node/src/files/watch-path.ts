import { realpathSync, statSync, watch, type FSWatcher } from 'node:fs';
import { basename, dirname } from 'node:path';
import type { Dispose } from '@shoal/core';
import { nameOfBytes } from '@shoal/text';
import { systemPath } from '@shoal/text/system-path';
import { statOf, versionOf } from './file-version.js';

const settleTime = 50;
const pollInterval = 1000;

function look(path: string): { isFolder: boolean; version: string } | undefined {
  try {
    const stats = statSync(systemPath(path), { bigint: true });
    return { isFolder: stats.isDirectory(), version: versionOf(stats) };
  } catch {
    return undefined;
  }
}

function followLinks(path: string): string {
  try {
    return nameOfBytes(realpathSync.native(systemPath(path), 'buffer'));
  } catch {
    return path;
  }
}

/**
 * Watches a folder, or a file by way of its folder, since saving replaces the file itself. While the path is missing,
 * the nearest folder above it is watched. The watcher is set up anew after each burst of events.
 *
 * No event tells that a folder further up was moved or that a link now leads elsewhere, and a network disk may send
 * none at all. So the path is also looked at once a second.
 */
export function watchPath(path: string, listener: () => void): Dispose {
  let watcher: FSWatcher | undefined;
  let timer: NodeJS.Timeout | undefined;
  let poller: NodeJS.Timeout | undefined;
  let version: string | undefined;

  function changed(): void {
    timer ??= setTimeout(() => {
      timer = undefined;
      attach();
      listener();
    }, settleTime).unref();
  }

  async function poll(): Promise<void> {
    const stats = await statOf(path).catch(() => undefined);
    if (poller && (stats && versionOf(stats)) !== version) changed();
    // Only now, or looks at a disk that hangs would pile up.
    poller?.refresh();
  }

  function attach(): void {
    let folder = followLinks(path);
    let child: string | undefined;
    while (!look(folder)?.isFolder && dirname(folder) !== folder) [folder, child] = [dirname(folder), basename(folder)];
    // An event with the folder's own name tells that it was moved.
    const matters = (name: string): boolean => child === undefined || name === child || name === basename(folder);
    const previous = watcher;
    try {
      watcher = watch(systemPath(folder), { persistent: false, encoding: 'buffer' }, (_, name) => {
        if (name === null || matters(nameOfBytes(name))) changed();
      }).on('error', () => {});
    } catch {
      // The system has run out of watches, or the folder is unreadable.
      watcher = undefined;
    }
    previous?.close();
    version = look(path)?.version;
  }

  attach();
  poller = setTimeout(() => void poll(), pollInterval).unref();
  return () => {
    clearTimeout(timer);
    clearTimeout(poller);
    poller = undefined;
    watcher?.close();
  };
}
