import { messageOf } from '@shoal/core';
import { serverHost, serverPluginStore } from '@shoal/host-node/client';
import pluginLoader from '@shoal/plugin-loader/plugin';
import web from '@shoal/presets/web';
import { startEditor } from '@shoal/runtime';
import { workbench } from '@shoal/workbench';
import { helpPlugin } from './help/help-plugin.js';
import { prefetchFeatures } from './prefetch.js';

const plugins = [serverHost(), serverPluginStore, pluginLoader, workbench({ parent: document.body }), web, helpPlugin];

// The window shows before all plugins have started, and assistive technology should wait for the rest.
document.body.ariaBusy = 'true';
const starting = startEditor({ plugins }).finally(() => (document.body.ariaBusy = null));
starting.then(prefetchFeatures, (error: unknown) => {
  document.body.append(
    Object.assign(document.createElement('p'), { textContent: `Shoal cannot start: ${messageOf(error)}` }),
  );
});
