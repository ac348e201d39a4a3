import type { PluginSet } from '@shoal/core';
import { filesPlugin } from './plugin/files-plugin.js';
import { libraryPlugin } from './plugin/library-plugin.js';

/** The snippet library with its panel, menu bar and commands; `shoal snippet`; and the checker of snippets files. */
const snippetPlugins: PluginSet = [libraryPlugin, filesPlugin];
export default snippetPlugins;
