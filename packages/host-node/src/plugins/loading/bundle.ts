import { readFile } from 'node:fs/promises';
import { sharedPackages } from '@shoal/plugin-loader';
import { basename, dirname, resolve } from '@shoal/text/paths';
import { build, type BuildFailure, type BuildOptions, type Plugin } from 'esbuild';
import { isLent } from './lent-packages.js';

/** A plugin made ready for the window. */
export interface Bundle {
  /** By file name. The entry point is `plugin.js`. */
  readonly files: ReadonlyMap<string, Uint8Array>;
  /** The paths of the files that went into it. */
  readonly inputs: readonly string[];
}

/** Bundles in memory. An error names the place, and has the file at fault as its `inputs`. */
async function runBundler(entry: string, name: string, options: BuildOptions): Promise<Bundle> {
  const folder = dirname(entry);
  try {
    const { outputFiles, metafile } = await build({
      ...options,
      entryPoints: { [name]: entry },
      absWorkingDir: folder,
      outdir: 'bundle',
      write: false,
      bundle: true,
      splitting: true,
      format: 'esm',
      metafile: true,
      logLevel: 'silent',
      // A tsconfig.json that happens to lie above the plugin has no say in what is loaded.
      tsconfigRaw: {},
    });
    return {
      files: new Map(outputFiles.map(({ path, contents }) => [basename(path), contents])),
      inputs: Object.keys(metafile.inputs).map((path) => resolve(folder, path)),
    };
  } catch (error) {
    const { text, location } = (error as Partial<BuildFailure>).errors?.[0] ?? {};
    if (!location) throw error;
    const path = resolve(folder, location.file);
    throw Object.assign(new Error(`${path}:${location.line}:${location.column + 1}: ${text}`), { inputs: [path] });
  }
}

/** Leaves these packages, and Node's own, to be imported. Unlike esbuild's `external`, it bundles their other entries. */
const leave = (packages: readonly string[]): Plugin => ({
  name: 'leave',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^(@|node:)/ }, ({ path }) =>
      packages.includes(path) || path.startsWith('node:') ? { path, external: true } : undefined,
    ),
});

/** Finds what a plugin has no copy of beside the editor. Each package's `exports` say which entries there are. */
const lendFrom = (editorFolder: string): Plugin => ({
  name: 'lend',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^[^./]/ }, async ({ path, kind, resolveDir, pluginData }) => {
      const isOwnLookUp = pluginData === editorFolder;
      if (isOwnLookUp || !(isLent(path) || sharedPackages.includes(path))) return undefined;
      for (const folder of [resolveDir, editorFolder]) {
        const found = await bundler.resolve(path, { kind, resolveDir: folder, pluginData: editorFolder });
        if (found.errors.length === 0) return { path: found.path, sideEffects: found.sideEffects };
      }
      return undefined;
    }),
});

/** The path in `new Worker(new URL('./worker.js', import.meta.url), …)`, which is how bundlers recognise a worker. */
const workerPath = /(?<=new Worker\(\s*new URL\(\s*(['"]))\.[^'"\n]+(?=\1,\s*import\.meta\.url)/g;

/** Bundles each worker apart, with copies of the shared packages, since an import map does not reach into a worker. */
function bundleWorkers(editorFolder: string, workers: Bundle[]): Plugin {
  const options = { plugins: [leave([]), lendFrom(editorFolder)] };
  let count = 0;
  return {
    name: 'workers',
    setup: (bundler) =>
      bundler.onLoad({ filter: /\.m?[jt]sx?$/ }, async ({ path }) => {
        const source = await readFile(path, 'utf8');
        const addresses = new Map<string, string>();
        for (const [written] of source.matchAll(workerPath)) {
          const name = `worker-${++count}`;
          // One that cannot be bundled may be meant for Node alone.
          const worker = await runBundler(resolve(dirname(path), written), name, options).catch(() => undefined);
          if (!worker) continue;
          workers.push(worker);
          addresses.set(written, `./${name}.js`);
        }
        if (addresses.size === 0) return undefined;
        return {
          contents: source.replace(workerPath, (written) => addresses.get(written) ?? written),
          loader: 'default',
        };
      }),
  };
}

/** Bundles a plugin with what it imports, and its workers. The shared packages are left to the page's import map. */
export async function bundle(entry: string, editorFolder: string): Promise<Bundle> {
  const workers: Bundle[] = [];
  const plugins = [leave(sharedPackages), lendFrom(editorFolder), bundleWorkers(editorFolder, workers)];
  const parts = [await runBundler(entry, 'plugin', { sourcemap: 'linked', plugins }), ...workers];
  return { files: new Map(parts.flatMap(({ files }) => [...files])), inputs: parts.flatMap(({ inputs }) => inputs) };
}

/** Finds the files that a module for Node imports by their paths, however indirectly, and the place of a fault in one. */
export function scanForNode(entry: string): Promise<Pick<Bundle, 'inputs'>> {
  return runBundler(entry, 'node', { platform: 'node', packages: 'external' });
}
