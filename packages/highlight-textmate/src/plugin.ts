import type { PluginSet } from '@shoal/core';
import { grammarsPlugin } from './plugin/grammars-plugin.js';
import { themesPlugin } from './plugin/themes-plugin.js';

/** TextMate grammars and VS Code's colour themes: those that are shipped, and the user's own. */
const textmate: PluginSet = [grammarsPlugin, themesPlugin];
export default textmate;
