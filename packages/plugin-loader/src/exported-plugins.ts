import { createKernel, Kernel, type Plugin, type PluginSet } from '@shoal/core';

const timeLimit = 10_000;

/** The plugins that a module exports. Rejects if there are none, or if one is malformed. */
export async function exportedPlugins(loading: Promise<unknown>): Promise<Plugin[]> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const expiry = new Promise((_, reject) => {
    timer = setTimeout(() => reject(new Error(`loading took longer than ${timeLimit} ms`)), timeLimit);
  });
  const module = await Promise.race([loading, expiry]).finally(() => clearTimeout(timer));
  const exported = (module as { default?: PluginSet }).default;
  if (exported === undefined) throw new Error('it has no default export');

  // A kernel that is never started does the checks, and flattens the list.
  const plugins = createKernel({ plugins: exported }).plugins.map(({ plugin }) => plugin as Plugin);
  for (const { id, inject = {} } of plugins) {
    const wrong = Object.keys(inject).find((name) => typeof inject[name]?.id !== 'string');
    if (wrong) throw new Error(`"${id}" injects "${wrong}", which is not a service token`);
  }
  return plugins.filter(({ id }) => id !== Kernel.id);
}
