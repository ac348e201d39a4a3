// Node runs this module on a thread of its own, and asks it about every import from then on. It makes a plugin's modules
// mean in Node what they mean to the bundler that prepares them for the window.
import { readFile } from 'node:fs/promises';
import type { InitializeHook, LoadHook, ResolveHook } from 'node:module';
import { extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isLent } from './lent-packages.js';

export interface HookData {
  readonly editorUrl: string;
  readonly sharedPackages: readonly string[];
  /** The query parameter that marks a plugin's modules. Its value is the revision, so each revision runs afresh. */
  readonly mark: string;
}

type Resolved = Awaited<ReturnType<ResolveHook>>;

let data: HookData;

export const initialize: InitializeHook<HookData> = (given) => void (data = given);

const loaders: Readonly<Record<string, 'ts' | 'tsx' | 'jsx' | 'json' | 'empty'>> = {
  '.ts': 'ts',
  '.mts': 'ts',
  '.tsx': 'tsx',
  '.jsx': 'jsx',
  '.json': 'json',
  '.css': 'empty',
};

/** A bundler lets an import leave its extension out, name a folder, or say `.js` for a TypeScript file. */
function spellingsOf(specifier: string): string[] {
  const extensions = ['.tsx', '.ts', '.jsx', '.js', '.json'];
  const stems = [specifier.replace(/\.jsx?$/, ''), `${specifier}/index`];
  return [specifier, ...stems.flatMap((stem) => extensions.map((extension) => stem + extension))];
}

/** The first attempt that works, or else the first one's error. */
async function firstOf([attempt, ...others]: (() => Resolved | Promise<Resolved>)[]): Promise<Resolved> {
  try {
    return await attempt!();
  } catch (error) {
    if (others.length === 0) throw error;
    return firstOf(others).catch(() => Promise.reject(error));
  }
}

export const resolve: ResolveHook = async (specifier, context, next) => {
  const { parentURL } = context;
  const fromParent = (spelling = specifier) => next(spelling, { ...context, parentURL });
  const fromEditor = () => next(specifier, { ...context, parentURL: data.editorUrl });
  if (data.sharedPackages.includes(specifier)) return firstOf([fromEditor, fromParent]);
  if (isLent(specifier)) return firstOf([fromParent, fromEditor]);

  const revision = specifier.startsWith('.') && parentURL && new URL(parentURL).searchParams.get(data.mark);
  const spellings = revision ? spellingsOf(specifier) : [specifier];
  const resolved = await firstOf(spellings.map((spelling) => () => fromParent(spelling)));
  const url = new URL(resolved.url);
  if (revision) url.searchParams.set(data.mark, revision);
  if (!url.searchParams.has(data.mark)) return resolved;
  // A plugin is an ES module, whatever a package.json above it may say.
  return { ...resolved, url: url.href, format: url.pathname.endsWith('.js') ? 'module' : resolved.format };
};

export const load: LoadHook = async (address, context, next) => {
  const url = new URL(address);
  const loader = url.protocol === 'file:' ? loaders[extname(url.pathname)] : undefined;
  const isPlugins = url.searchParams.has(data.mark) || loader === 'empty';
  if (!loader || !isPlugins || context.importAttributes?.type === 'json') return next(address, context);
  const path = fileURLToPath(url);
  // Styles mean nothing without a window.
  if (loader === 'empty') return { format: 'module', source: 'export default {};', shortCircuit: true };
  const { transform } = await import('esbuild');
  const options = { loader, format: 'esm', target: `node${process.versions.node}`, sourcefile: path } as const;
  const { code } = await transform(new TextDecoder().decode(await readFile(path)), options).catch((error: Error) => {
    throw new SyntaxError(error.message);
  });
  return { format: 'module', source: code, shortCircuit: true };
};
