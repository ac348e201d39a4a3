import { register } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { sharedPackages } from '@shoal/plugin-loader';
import { dirname } from '@shoal/text/paths';
import type { HookData } from './module-hooks.js';

let isHooked = false;

/** Imports a plugin into this process. Wherever it lies, it gets the shared packages that `editorUrl` gets. */
export async function importPlugin(
  entry: string,
  revision: string,
  { editorUrl, mark }: Omit<HookData, 'sharedPackages'>,
): Promise<unknown> {
  if (!isHooked)
    register<HookData>('./module-hooks.js', import.meta.url, { data: { editorUrl, mark, sharedPackages } });
  isHooked = true;
  try {
    return await import(`${pathToFileURL(entry).href}?${mark}=${revision}`);
  } catch (error) {
    // Node does not say where a syntax error is. The bundler does.
    if (error instanceof SyntaxError)
      await (await import('./bundle.js')).bundle(entry, dirname(fileURLToPath(editorUrl)));
    throw error;
  }
}
