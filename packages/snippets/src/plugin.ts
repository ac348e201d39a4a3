import type { PluginSet } from '@shoal/core';
import { filesPlugin } from './files-plugin.js';
import { libraryPlugin } from './library-plugin.js';

/** The snippet library with its panel, menu bar and commands; `shoal snippet`; and the checker of snippets files. */
const snippetPlugins: PluginSet = [libraryPlugin, filesPlugin];
export default snippetPlugins;
