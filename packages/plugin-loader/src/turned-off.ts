// Only a module can say which plugins it has. So that one whose plugins are all turned off need not be run, they are
// remembered, and stand-ins with the same names hold their places in the kernel.
import { defineService, type Plugin, type PluginManifest, type Setting } from '@shoal/core';

/** As much of a plugin as the Plugins panel and its dependants need. */
export interface RememberedPlugin extends Pick<PluginManifest, 'id' | 'version' | 'title' | 'description'> {
  /** The ids of its services. */
  readonly provides: readonly string[];
}

const isRemembered = (plugin: Partial<RememberedPlugin> | null): boolean =>
  typeof plugin?.id === 'string' && /^\d+\.\d+\.\d+/.test(plugin.version ?? '') && Array.isArray(plugin.provides);

/** The plugins of each source that has none turned on, by the source's name. */
export const turnedOffSources: Setting<Readonly<Record<string, readonly RememberedPlugin[]>>> = {
  id: 'plugins.turnedOffSources',
  default: {},
  accepts: (value) =>
    typeof value === 'object' &&
    value !== null &&
    Object.values(value).every((plugins) => Array.isArray(plugins) && plugins.every(isRemembered)),
};

export function rememberPlugin({ id, version, title, description, provides = [] }: PluginManifest): RememberedPlugin {
  return { id, version, title, description, provides: provides.map((token) => token.id) };
}

/** When the stand-in is turned on, `load` is to replace it with the real plugin. */
export function standInFor({ provides, ...manifest }: RememberedPlugin, load: () => Promise<void>): Plugin {
  return { ...manifest, provides: provides.map((id) => defineService(id)), activate: load };
}
