import type { Dispose, Files } from '@shoal/core';
import { join } from '@shoal/text/paths';
import type { FileEvent } from 'vscode-languageserver-protocol';
import { uriOf } from '../../engine/lsp/synced-file.js';

const [created, changed, deleted] = [1, 2, 3] as const;
const mostFolders = 100;
const mostFiles = 500;
const pause = 200;

/** Tells a server of changes on the disk in the folders that the user works in, since some servers do not look. */
export class DiskChanges {
  readonly #files: Files;
  readonly #extensions: readonly string[];
  readonly #report: (events: readonly FileEvent[]) => void;
  readonly #watched = new Map<string, Dispose>();

  constructor(files: Files, extensions: readonly string[], report: (events: readonly FileEvent[]) => void) {
    this.#files = files;
    this.#extensions = extensions;
    this.#report = report;
  }

  watch(folder: string): void {
    if (this.#watched.has(folder) || this.#watched.size >= mostFolders) return;
    let versions = this.#versionsIn(folder);
    let timer: ReturnType<typeof setTimeout> | undefined;
    const compare = async (earlier: typeof versions): typeof versions => {
      const before = await earlier;
      timer = undefined;
      const now = await this.#versionsIn(folder);
      const paths = [...new Set([...before.keys(), ...now.keys()])].filter(
        (path) => before.get(path) !== now.get(path),
      );
      this.#report(
        paths.map((path) => ({
          uri: uriOf(path),
          type: !now.has(path) ? deleted : before.has(path) ? changed : created,
        })),
      );
      return now;
    };
    const stop = this.#files.watch(folder, () => (timer ??= setTimeout(() => (versions = compare(versions)), pause)));
    this.#watched.set(folder, () => {
      stop();
      clearTimeout(timer);
    });
  }

  dispose(): void {
    for (const stop of this.#watched.values()) stop();
    this.#watched.clear();
  }

  async #versionsIn(folder: string): Promise<Map<string, string>> {
    const entries = await this.#files.list(folder).catch(() => []);
    const served = entries.filter(({ name }) => this.#extensions.some((ending) => name.endsWith(ending)));
    const versions = new Map<string, string>();
    // One at a time, so that a save never queues behind them.
    for (const { name } of served.slice(0, mostFiles)) {
      const path = join(folder, name);
      const stat = await this.#files.stat(path).catch(() => undefined);
      if (stat) versions.set(path, stat.version);
    }
    return versions;
  }
}
