import type { PluginSet } from '@shoal/core';

/** Completion, hover, problems and formatting: from the built-in services, and from language servers. */
const languageServices: PluginSet = [];
export default languageServices;
