import type { shoal } from '../command-line.js';
import type { CodeCache } from './code-cache.js';

const { existsSync, readFileSync, realpathSync } = process.getBuiltinModule('node:fs');
const { createRequire, register } = process.getBuiltinModule('node:module');
const { join } = process.getBuiltinModule('node:path');
const { fileURLToPath, pathToFileURL } = process.getBuiltinModule('node:url');

/** What bundle-program.js has the bundle export. */
interface Bundle {
  readonly shoal: typeof shoal;
  sharedModules(): Promise<Record<string, object>>;
}

/** Does for the bundled modules what only a module on the disk can do. */
interface Launcher {
  /** Stands for `import.meta.url`. */
  urlOf(packageName: string, path: string): string;
  /** Imports a package that was left out of the bundle. */
  importPackage(name: string): Promise<unknown>;
  /** Imports what was not known at the time of the build: a plugin, or its Node side. */
  import(specifier: string): Promise<unknown>;
}

const folder = fileURLToPath(new URL('../bundle', import.meta.url));
const requirePackage = createRequire(import.meta.url);

function urlOf(packageName: string, path: string): string {
  if (packageName === '@shoal/demo') return new URL(`../../${path}`, import.meta.url).href;
  const places = requirePackage.resolve.paths(packageName)!.map((parent) => join(parent, packageName, path));
  return pathToFileURL(realpathSync(places.find(existsSync)!)).href;
}

/** From now on, an import of a shared package gives the bundle's copy. A plugin may be installed while the server runs. */
export async function share(bundle: Bundle): Promise<void> {
  const modules = await bundle.sharedModules();
  const key = 'shoal.sharedModules';
  Reflect.defineProperty(globalThis, Symbol.for(key), { value: modules });
  const sources = Object.entries(modules).map(([name, module]) => [
    name,
    `export const { ${Object.keys(module).join()} } = globalThis[Symbol.for('${key}')]['${name}'];`,
  ]);
  register('./shared-hooks.js', import.meta.url, { data: Object.fromEntries(sources) });
}

/** Makes the `require` of the bundle's chunks, which runs each of them once. */
export function chunkLoader(cache: CodeCache): (specifier: string) => unknown {
  const chunks = new Map<string, { exports: unknown }>();
  let sharing: Promise<void> | undefined;
  const launcher: Launcher = {
    urlOf,
    importPackage: (name) => import(name),
    import: (specifier) => (sharing ??= share(entryOf(require))).then(() => import(specifier)),
  };

  function require(specifier: string): unknown {
    if (!specifier.startsWith('./')) return requirePackage(specifier);
    const name = specifier.slice(2);
    if (!chunks.has(name)) {
      const module = { exports: {} };
      const path = join(folder, name);
      const source = `(function (module, exports, require, launcher) {${readFileSync(path, 'utf8')}\n})`;
      chunks.set(name, module);
      try {
        cache.compile(source, path, name).runInThisContext()(module, module.exports, require, launcher);
      } catch (error) {
        chunks.delete(name);
        throw error;
      }
    }
    return chunks.get(name)!.exports;
  }

  return require;
}

function entryOf(require: (specifier: string) => unknown): Bundle {
  return require(`./${readFileSync(join(folder, 'entry.txt'), 'utf8')}`) as Bundle;
}

/** Runs the bundle's first chunk. The others are run when it asks for them. */
export function loadBundle(cache: CodeCache): Bundle {
  return entryOf(chunkLoader(cache));
}
