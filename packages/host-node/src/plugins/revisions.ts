import type { Dispose, Files } from '@shoal/core';

interface Followed {
  revision: string;
  readonly files: Map<string, { version: string | undefined; readonly stop: Dispose }>;
}

/** Watches the files of each source, and gives it a new revision when one of them has changed. */
export class Revisions {
  readonly #files: Files;
  readonly #changed: () => void;
  readonly #sources = new Map<string, Followed>();
  /** Starts from the clock, so that no revision of a restarted server equals one that a window has seen. */
  #last = Date.now();

  constructor(files: Files, changed: () => void) {
    this.#files = files;
    this.#changed = changed;
  }

  /** Counts more files among those of a source that `refresh` has seen. */
  async follow(name: string, paths: readonly string[]): Promise<void> {
    for (const path of paths) {
      const version = await this.#versionOf(path);
      const files = this.#sources.get(name)?.files;
      if (files && !files.has(path)) files.set(path, { version, stop: this.#files.watch(path, this.#changed) });
    }
  }

  /** Looks at a source's files again, and gives its revision. */
  async refresh(name: string): Promise<string> {
    const source = this.#sources.get(name) ?? { revision: String(++this.#last), files: new Map() };
    this.#sources.set(name, source);
    for (const [path, file] of source.files) {
      const version = await this.#versionOf(path);
      if (version !== file.version) source.revision = String(++this.#last);
      file.version = version;
    }
    return source.revision;
  }

  /** Stops watching the files of all other sources. */
  keepOnly(names: readonly string[]): void {
    for (const [name, { files }] of this.#sources) {
      if (names.includes(name)) continue;
      for (const { stop } of files.values()) stop();
      this.#sources.delete(name);
    }
  }

  /** A folder's own version is left out: it changes with each temporary file that is made in it. */
  async #versionOf(path: string): Promise<string | undefined> {
    const stat = await this.#files.stat(path).catch(() => undefined);
    return stat?.kind === 'file' ? stat.version : stat?.kind;
  }
}
