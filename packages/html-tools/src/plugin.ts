import type { PluginSet } from '@shoal/core';
import { closeTagsPlugin } from './plugins/close-tags-plugin.js';
import { metaTagsPlugin } from './plugins/meta-tags-plugin.js';
import { replacementsPlugin } from './plugins/replacements-plugin.js';
import { toolsPlugin } from './plugins/tools-plugin.js';
import { toolbarPlugin } from './toolbar/toolbar-plugin.js';

/** The Tags and Dialogs menus, the HTML toolbar, closing tags, meta tags and the special replacements. */
const htmlToolsPlugins: PluginSet = [toolsPlugin, toolbarPlugin, closeTagsPlugin, metaTagsPlugin, replacementsPlugin];
export default htmlToolsPlugins;
