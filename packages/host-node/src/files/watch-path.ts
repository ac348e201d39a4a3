import { realpathSync, statSync, watch, type FSWatcher } from 'node:fs';
import { basename, dirname } from 'node:path';
import type { Dispose } from '@shoal/core';

const settleTime = 50;

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

function followLinks(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return path;
  }
}

/**
 * Watches a folder, or a file by way of its folder, since saving replaces the file itself. While the path is missing,
 * the nearest folder above it is watched. The watcher is set up anew after each burst of events.
 */
export function watchPath(path: string, listener: () => void): Dispose {
  let watcher: FSWatcher | undefined;
  let timer: NodeJS.Timeout | undefined;

  function settled(): void {
    timer = undefined;
    attach();
    listener();
  }

  function attach(): void {
    let folder = followLinks(path);
    let child: string | undefined;
    while (!isFolder(folder) && dirname(folder) !== folder) [folder, child] = [dirname(folder), basename(folder)];
    const previous = watcher;
    try {
      watcher = watch(folder, { persistent: false }, (_, name) => {
        if (child === undefined || name === null || name === child) timer ??= setTimeout(settled, settleTime).unref();
      }).on('error', () => {});
    } catch {
      // The system has run out of watches, or the folder is unreadable. Saves still check the file's version.
      watcher = undefined;
    }
    previous?.close();
  }

  attach();
  return () => {
    clearTimeout(timer);
    watcher?.close();
  };
}
