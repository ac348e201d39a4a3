// Keeps what V8 compiled in one run for the next. Nothing here is needed: a cache that is missing, stale, damaged or
// unwritable costs only time. A file holds a checksum of the rest, a line with the uses that it has seen, and V8's data.

import type { Script } from 'node:vm';

// An `import` of a built-in module would load all that it offers lazily.
const fs = process.getBuiltinModule('node:fs');
const { join } = process.getBuiltinModule('node:path');
const { crc32 } = process.getBuiltinModule('node:zlib');
const vm = process.getBuiltinModule('node:vm');

/** Those of a few builds. The oldest go first. */
const maxFiles = 300;
const maxUses = 20;

/** The folder for the user's caches on this platform. */
export function cacheFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env;
  const base = XDG_CACHE_HOME || (process.platform === 'win32' && LOCALAPPDATA);
  const home = HOME || process.getBuiltinModule('node:os').homedir();
  return join(base || join(home, process.platform === 'darwin' ? 'Library/Caches' : '.cache'), 'shoal', 'code');
}

/** The cache is run as code, so nobody else may be able to write to it. */
function isPrivate(folder: string): boolean {
  const { uid, mode } = fs.statSync(folder);
  return !process.getuid || (uid === process.getuid() && (mode & 0o022) === 0);
}

export class CodeCache {
  readonly #folder: string;
  readonly #use: string;
  readonly #unsaved = new Map<string, { readonly script: Script; readonly uses: readonly string[] }>();

  /** V8 compiles a function when it is first called. So each new `use`, such as a subcommand, adds to what is kept. */
  constructor(folder: string, use: string) {
    this.#folder = folder;
    this.#use = use;
  }

  /** `key` must change with the source, of which V8 itself compares only the length. */
  compile(source: string, filename: string, key: string): Script {
    const path = join(this.#folder, `${key}-${process.version}-${process.arch}`);
    const kept = this.#read(path);
    const script = new vm.Script(source, { filename, cachedData: kept?.data });
    const uses = kept && !script.cachedDataRejected ? kept.uses : [];
    if (!uses.includes(this.#use) && uses.length < maxUses)
      this.#unsaved.set(path, { script, uses: [...uses, this.#use] });
    return script;
  }

  /** Writes what is new, with all that has been compiled by now. */
  save(): void {
    if (this.#unsaved.size === 0) return;
    try {
      fs.mkdirSync(this.#folder, { recursive: true, mode: 0o700 });
      if (!isPrivate(this.#folder)) return;
      for (const [path, { script, uses }] of this.#unsaved) {
        const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(`${uses.join(' ')}\n`), script.createCachedData()]);
        bytes.writeUInt32LE(crc32(bytes.subarray(4)));
        fs.writeFileSync(`${path}.${process.pid}`, bytes, { mode: 0o600 });
        fs.renameSync(`${path}.${process.pid}`, path);
      }
      this.#prune();
    } catch {
      // The next run compiles again.
    } finally {
      this.#unsaved.clear();
    }
  }

  #read(path: string): { data: Buffer; uses: string[] } | undefined {
    try {
      if (!isPrivate(this.#folder)) return undefined;
      const bytes = fs.readFileSync(path);
      // V8 trusts the data, and may crash on a damaged one.
      if (bytes.readUInt32LE() !== crc32(bytes.subarray(4))) return undefined;
      const end = bytes.indexOf('\n', 4);
      return { data: bytes.subarray(end + 1), uses: bytes.toString('utf8', 4, end).split(' ') };
    } catch {
      return undefined;
    }
  }

  #prune(): void {
    const paths = fs.readdirSync(this.#folder).map((name) => join(this.#folder, name));
    if (paths.length <= maxFiles) return;
    const dated = paths.map((path) => ({ path, time: fs.statSync(path).mtimeMs })).sort((a, b) => b.time - a.time);
    for (const { path } of dated.slice(maxFiles)) fs.rmSync(path, { force: true });
  }
}
