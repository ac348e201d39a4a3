import {
  createKernel,
  Preferences,
  startupTasks,
  type Kernel,
  type KernelOptions,
  type Plugin,
  type PluginManifest,
  type PluginSet,
  type Setting,
  type SettingStore,
} from '@shoal/core';
import manifest from '../package.json' with { type: 'json' };
import { commandsPlugin } from './commands-plugin.js';
import { pluginStoragePlugin } from './plugin-storage.js';
import { settingsPlugin } from './settings-plugin.js';

/** The ids of the plugins that the user turned off. */
export const disabledPlugins: Setting<readonly string[]> = {
  id: 'plugins.disabled',
  default: [],
  accepts: (value) => Array.isArray(value),
};

/** The argument of {@link startEditor}. */
export interface StartOptions extends KernelOptions {
  /**
   * Loads the plugins that the first keys need not wait for. It is called once the first files are open. Those whose
   * ids the editor has already are left out, so it may give a whole preset.
   */
  later?(this: void): Promise<PluginSet>;
}

/** A task may be waiting for the user, or may never end, so the wait has the same limit as a plugin's start. */
async function finishStartup(kernel: Kernel, { timeout = 10_000 }: KernelOptions): Promise<void> {
  const tasks = kernel.contributions(startupTasks).items;
  if (tasks.length === 0) return;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const expiry = new Promise((resolve) => (timer = setTimeout(resolve, timeout)));
  await Promise.race([Promise.allSettled(tasks.map(async (task) => task.done)), expiry]);
  clearTimeout(timer);
}

const isTurnedOff = ({ id, essential }: PluginManifest, preferences: SettingStore): boolean =>
  !essential && preferences.get(disabledPlugins).includes(id);

async function addLater(kernel: Kernel, set: PluginSet): Promise<void> {
  const preferences = await kernel.resolve(Preferences);
  const present = new Set(kernel.plugins.map(({ plugin }) => plugin.id));
  const added = ([set as unknown].flat(Infinity) as Plugin[]).filter(({ id }) => !present.has(id));
  const off = added.filter((plugin) => isTurnedOff(plugin, preferences)).map(({ id }) => id);
  await kernel.add(added, { off });
}

/** Stands for the plugins that could not be loaded, so that the failure is reported and listed like any other. */
const failing = (error: unknown): Plugin => ({
  id: 'shoal.later-plugins',
  version: manifest.version,
  title: 'Further plugins',
  activate() {
    throw error;
  },
});

/**
 * Starts a kernel with the `Commands`, `Preferences`, `SavedState`, `PluginStorage` and `PluginFolders` services and the
 * given plugins, of which one must be a host. Plugins that the user turned off are never activated.
 * It resolves once the first files are open and the `later` plugins have started.
 */
export async function startEditor(options: StartOptions): Promise<Kernel> {
  const kernel = createKernel({
    ...options,
    plugins: [commandsPlugin, settingsPlugin, pluginStoragePlugin, options.plugins],
  });
  try {
    const preferences = await kernel.resolve(Preferences);
    for (const { plugin } of kernel.plugins) {
      if (isTurnedOff(plugin, preferences)) await kernel.setEnabled(plugin.id, false);
    }
  } catch (error) {
    const cause = kernel.plugins.find(({ state }) => state === 'failed')?.error;
    await kernel.dispose();
    throw cause ? new Error(cause) : error;
  }
  await kernel.start();
  await finishStartup(kernel, options);
  if (options.later) await addLater(kernel, await options.later().catch(failing));
  return kernel;
}
