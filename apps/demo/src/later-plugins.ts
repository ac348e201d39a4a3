import type { PluginSet } from '@shoal/core';
import { serverPluginStore } from '@shoal/host-node/client';
import pluginLoader from '@shoal/plugin-loader/plugin';
import web from '@shoal/presets/web';
import { helpPlugin } from './help/help-plugin.js';

/** Third-party plugins may need any of the editor's own, so their loader comes with the last of those. */
export const laterPlugins: PluginSet = [web, helpPlugin, serverPluginStore, pluginLoader];
