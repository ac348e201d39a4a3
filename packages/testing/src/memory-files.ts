import { AsyncResource } from 'node:async_hooks';
import type { Dispose } from '@shoal/core';
import { MemoryFiles } from '@shoal/runtime';

/** Files in memory that know what is still watched, so that a test can tell a leak. */
export class TrackedFiles extends MemoryFiles {
  readonly watchers: Set<{ readonly path: string }> = new Set();

  override watch(path: string, listener: () => void): Dispose {
    const watcher = { path };
    // Bound, so that what the listener starts counts against the plugin that watches, not the one that writes.
    const stop = super.watch(path, AsyncResource.bind(listener));
    this.watchers.add(watcher);
    return () => {
      this.watchers.delete(watcher);
      stop();
    };
  }
}
