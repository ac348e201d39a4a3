import { sharedPackages } from '@shoal/plugin-loader';
import { basename, dirname, resolve } from '@shoal/text/paths';
import { build, type BuildFailure, type BuildOptions, type Metafile, type Plugin } from 'esbuild';
import { isLent } from './lent-packages.js';

/** A plugin made ready for the window. */
export interface Bundle {
  /** By file name. The entry point is `plugin.js`. */
  readonly files: ReadonlyMap<string, Uint8Array>;
  /** The paths of the files that went into it. */
  readonly inputs: readonly string[];
}

/** Unlike esbuild's own `external`, this leaves a package's other entry points to be bundled. */
const leaveShared: Plugin = {
  name: 'leave-shared',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^(@|node:)/ }, ({ path }) =>
      sharedPackages.includes(path) || path.startsWith('node:') ? { path, external: true } : undefined,
    ),
};

/** Finds what a plugin has no copy of beside the editor. Its package's `exports` say which entries there are. */
const lendFrom = (editorFolder: string): Plugin => ({
  name: 'lend',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^[^./]/ }, async ({ path, kind, resolveDir, pluginData }) => {
      if (pluginData === editorFolder || !isLent(path)) return undefined;
      for (const folder of [resolveDir, editorFolder]) {
        const found = await bundler.resolve(path, { kind, resolveDir: folder, pluginData: editorFolder });
        if (found.errors.length === 0) return { path: found.path, sideEffects: found.sideEffects };
      }
      return undefined;
    }),
});

const optionsFor = (entry: string) =>
  ({
    entryPoints: { plugin: entry },
    absWorkingDir: dirname(entry),
    outdir: 'bundle',
    write: false,
    bundle: true,
    format: 'esm',
    metafile: true,
    logLevel: 'silent',
    // A tsconfig.json that happens to lie above the plugin has no say in what is loaded.
    tsconfigRaw: {},
  }) satisfies BuildOptions;

const inputsOf = (entry: string, { inputs }: Metafile): string[] =>
  Object.keys(inputs).map((path) => resolve(dirname(entry), path));

/** The files that a module imports by their paths, however indirectly. If one of them has a fault, just that one. */
export async function ownImports(entry: string): Promise<string[]> {
  try {
    const { metafile } = await build({ ...optionsFor(entry), platform: 'node', packages: 'external' });
    return inputsOf(entry, metafile);
  } catch (error) {
    const { errors = [] } = error as Partial<BuildFailure>;
    return errors.flatMap(({ location }) => (location ? resolve(dirname(entry), location.file) : []));
  }
}

/**
 * Bundles a plugin with what it imports, in memory. The shared packages are left to the page's import map.
 * An error names the place, and has the file at fault as its `inputs`.
 */
export async function bundle(entry: string, editorFolder: string): Promise<Bundle> {
  const folder = dirname(entry);
  try {
    const { outputFiles, metafile } = await build({
      ...optionsFor(entry),
      splitting: true,
      sourcemap: 'linked',
      plugins: [leaveShared, lendFrom(editorFolder)],
    });
    return {
      files: new Map(outputFiles.map(({ path, contents }) => [basename(path), contents])),
      inputs: inputsOf(entry, metafile),
    };
  } catch (error) {
    const { text, location } = (error as Partial<BuildFailure>).errors?.[0] ?? {};
    if (!location) throw error;
    const path = resolve(folder, location.file);
    throw Object.assign(new Error(`${path}:${location.line}:${location.column + 1}: ${text}`), { inputs: [path] });
  }
}
