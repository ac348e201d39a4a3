import type { PluginSet } from '@shoal/core';
import { checkCommandPlugin } from './plugin/check-command-plugin.js';
import { inlineFaultsPlugin } from './plugin/inline-faults-plugin.js';
import { problemsPlugin } from './plugin/problems-plugin.js';

/** `shoal check`, and the problems of files in the text and in a panel. Other plugins bring the checkers, to `fileCheckers`. */
const check: PluginSet = [checkCommandPlugin, problemsPlugin, inlineFaultsPlugin];
export default check;
