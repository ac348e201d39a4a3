import type { PluginSet } from '@shoal/core';
import { highlightCommandPlugin } from './highlight-command-plugin.js';
import { languageMenuPlugin } from './language-menu-plugin.js';
import { languagesPlugin } from './languages-plugin.js';

/** The `Languages` service with the themes, the language menu, and `shoal highlight`. It brings no language itself. */
const highlight: PluginSet = [languagesPlugin, languageMenuPlugin, highlightCommandPlugin];
export default highlight;
