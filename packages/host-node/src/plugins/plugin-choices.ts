import { readdirSync, readFileSync } from 'node:fs';
import { join } from '@shoal/text/paths';
import type { NodeHostOptions } from '../node-host.js';
import { settingsFolderOf } from '../settings-folder.js';

/** The result of {@link pluginChoicesOf}. */
export interface PluginChoices {
  /** The user may have third-party plugins. */
  readonly mayAdd: boolean;
  /** The user may have turned plugins off. */
  readonly mayTurnOff: boolean;
}

function unlessUnreadable<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/**
 * How a settings folder may change an editor's plugins, found out without loading an editor. It errs towards yes.
 * A bundled program can use it to hand over to its unbundled form, whose modules third-party plugins can share.
 */
export function pluginChoicesOf({ settingsFolder }: NodeHostOptions = {}): PluginChoices {
  const folder = settingsFolderOf(settingsFolder);
  const placed = unlessUnreadable(() => readdirSync(join(folder, 'plugins'))) ?? [];
  // Without its zeros, a file that was saved as UTF-16 reads the same.
  const preferences = unlessUnreadable(() => readFileSync(join(folder, 'preferences.json'), 'latin1'))?.replaceAll(
    '\0',
    '',
  );
  const mentions = (id: string): boolean => preferences?.includes(`"${id}"`) ?? false;
  return { mayAdd: placed.length > 0 || mentions('plugins.paths'), mayTurnOff: mentions('plugins.disabled') };
}
