import type { PluginSet } from '@shoal/core';
import { definitionsPlugin } from './plugin/definitions-plugin.js';
import { toolsPlugin } from './plugin/tools-plugin.js';

/**
 * Reads and checks Bluefish's language definitions, with their preferences, commands and inspector. It brings Shoal's own
 * for HTML, CSS, JavaScript, shell scripts and bflang2.
 */
const bflangPlugins: PluginSet = [definitionsPlugin, toolsPlugin];
export default bflangPlugins;
