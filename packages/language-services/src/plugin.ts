import type { PluginSet } from '@shoal/core';
import { serversPlugin } from './plugin/servers/servers-plugin.js';

/** Completion, hover, problems and formatting: from the built-in services, and from language servers. */
const languageServices: PluginSet = [serversPlugin];
export default languageServices;
