import type { Documents, PluginContext } from '@shoal/core';

/** Gives a module of extensions, or `undefined` while it loads. The first call starts that, and the documents then ask again. */
export function onDemand<Module>(
  load: () => Promise<Module>,
  documents: Documents,
  context: PluginContext,
): () => Module | undefined {
  let module: Module | undefined;
  let loading: Promise<void> | undefined;
  return () => {
    loading ??= load().then((loaded) => {
      module = loaded;
      if (!context.getSignal().aborted) documents.reconfigure();
    }, context.report);
    return module;
  };
}
