import { readdir, readFile } from 'node:fs/promises';
import { join } from '@shoal/text/paths';
import { settingsFolderOf, type NodeHostOptions } from '../node-host.js';
import { pluginPaths } from './sources.js';

/**
 * Whether a settings folder may bring third-party plugins, found out without starting an editor. It errs towards yes.
 * A bundled program can use it to hand over to its unbundled form, whose modules the plugins can share.
 */
export async function hasThirdPartyPlugins(options: NodeHostOptions = {}): Promise<boolean> {
  const folder = settingsFolderOf(options);
  const [placed, preferences] = await Promise.all([
    readdir(join(folder, 'plugins')).catch(() => []),
    readFile(join(folder, 'preferences.json'), 'utf8').catch(() => ''),
  ]);
  return placed.length > 0 || preferences.includes(`"${pluginPaths.id}"`);
}
