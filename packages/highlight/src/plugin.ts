import type { PluginSet } from '@shoal/core';
import { highlightCommandPlugin } from './plugin/highlight-command-plugin.js';
import { languageMenuPlugin } from './plugin/language-menu-plugin.js';
import { languageToolsPlugin } from './plugin/language-tools-plugin.js';
import { languagesPlugin } from './plugin/languages-plugin.js';
import { navigationPlugin } from './plugin/navigation-plugin.js';
import { outlinePlugin } from './plugin/outline-plugin.js';
import { styleLooksPlugin } from './plugin/style-looks-plugin.js';

/** The `Languages` service with the themes, folding, completion, the outline, the language menu, and `shoal highlight`. It brings no language itself. */
const highlight: PluginSet = [
  languagesPlugin,
  languageToolsPlugin,
  navigationPlugin,
  outlinePlugin,
  styleLooksPlugin,
  languageMenuPlugin,
  highlightCommandPlugin,
];
export default highlight;
