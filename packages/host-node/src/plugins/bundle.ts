import { sharedPackages } from '@shoal/plugin-loader';
import { basename, dirname, resolve } from '@shoal/text/paths';
import { build, type BuildFailure, type Plugin } from 'esbuild';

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

/**
 * Bundles a plugin with what it imports, in memory. The shared packages are left to the page's import map.
 * An error names the place, and has the file at fault as its `inputs`.
 */
export async function bundle(entry: string): Promise<Bundle> {
  const folder = dirname(entry);
  try {
    const { outputFiles, metafile } = await build({
      entryPoints: { plugin: entry },
      absWorkingDir: folder,
      outdir: 'bundle',
      write: false,
      bundle: true,
      splitting: true,
      format: 'esm',
      metafile: true,
      sourcemap: 'linked',
      logLevel: 'silent',
      // A tsconfig.json that happens to lie above the plugin has no say in what is loaded.
      tsconfigRaw: {},
      plugins: [leaveShared],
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
