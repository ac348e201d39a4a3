import type { PluginSet } from '@shoal/core';
import { serversPlugin } from './plugin/servers/servers-plugin.js';
import { servicesPlugin } from './plugin/services/services-plugin.js';

/** Completion, hover, problems and formatting: from the built-in services, and from language servers. */
const languageServices: PluginSet = [servicesPlugin, serversPlugin];
export default languageServices;
