import { register } from 'node:module';
import { pathToFileURL } from 'node:url';
import { sharedPackages } from '@shoal/plugin-loader';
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
  return import(`${pathToFileURL(entry).href}?${mark}=${revision}`);
}
