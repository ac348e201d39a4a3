import type { PluginSet } from '@shoal/core';
import { filterCommandPlugin } from './plugin/filter-command-plugin.js';
import { rcfileImportPlugin } from './plugin/rcfile-import-plugin.js';
import { toolsPlugin } from './plugin/tools-plugin.js';

/** The External menu with the output box and the live preview, the import of Bluefish's rcfile, and `shoal filter`. */
const externalTools: PluginSet = [toolsPlugin, rcfileImportPlugin, filterCommandPlugin];
export default externalTools;
