import { messageOf } from '@shoal/core';
import { serverHost, serverPluginStore } from '@shoal/host-node/client';
import pluginLoader from '@shoal/plugin-loader/plugin';
import web from '@shoal/presets/web';
import { startEditor } from '@shoal/runtime';
import { workbench } from '@shoal/workbench';
import { helpPlugin } from './help/help-plugin.js';
import { prefetchFeatures } from './prefetch.js';

const plugins = [serverHost(), serverPluginStore, pluginLoader, workbench({ parent: document.body }), web, helpPlugin];

startEditor({ plugins }).then(prefetchFeatures, (error: unknown) => {
  document.body.append(
    Object.assign(document.createElement('p'), { textContent: `Shoal cannot start: ${messageOf(error)}` }),
  );
});
