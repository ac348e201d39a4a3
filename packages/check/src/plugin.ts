import type { PluginSet } from '@shoal/core';
import { checkCommandPlugin } from './plugin/check-command-plugin.js';
import { inlineFaultsPlugin } from './plugin/inline-faults-plugin.js';

/** `shoal check`, and the same faults marked in the text. Other plugins bring the checkers, to `fileCheckers`. */
const check: PluginSet = [checkCommandPlugin, inlineFaultsPlugin];
export default check;
