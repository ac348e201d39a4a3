import { createKernel, Preferences, startupTasks, type Kernel, type KernelOptions, type Setting } from '@shoal/core';
import { commandsPlugin } from './commands-plugin.js';
import { pluginStoragePlugin } from './plugin-storage.js';
import { settingsPlugin } from './settings-plugin.js';

/** The ids of the plugins that the user turned off. */
export const disabledPlugins: Setting<readonly string[]> = {
  id: 'plugins.disabled',
  default: [],
  accepts: (value) => Array.isArray(value),
};

/** A task may be waiting for the user, or may never end, so the wait has the same limit as a plugin's start. */
async function finishStartup(kernel: Kernel, { timeout = 10_000 }: KernelOptions): Promise<void> {
  const tasks = kernel.contributions(startupTasks).items;
  if (tasks.length === 0) return;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const expiry = new Promise((resolve) => (timer = setTimeout(resolve, timeout)));
  await Promise.race([Promise.allSettled(tasks.map(async (task) => task.done)), expiry]);
  clearTimeout(timer);
}

/**
 * Starts a kernel with the `Commands`, `Preferences`, `SavedState`, `PluginStorage` and `PluginFolders` services and the
 * given plugins, of which one must be a host. Plugins that the user turned off are never activated.
 * It resolves once the first files are open.
 */
export async function startEditor(options: KernelOptions): Promise<Kernel> {
  const kernel = createKernel({
    ...options,
    plugins: [commandsPlugin, settingsPlugin, pluginStoragePlugin, options.plugins],
  });
  try {
    const preferences = await kernel.resolve(Preferences);
    const disabled = preferences.get(disabledPlugins);
    for (const { plugin } of kernel.plugins) {
      if (!plugin.essential && disabled.includes(plugin.id)) await kernel.setEnabled(plugin.id, false);
    }
  } catch (error) {
    const cause = kernel.plugins.find(({ state }) => state === 'failed')?.error;
    await kernel.dispose();
    throw cause ? new Error(cause) : error;
  }
  await kernel.start();
  await finishStartup(kernel, options);
  return kernel;
}
