import type { PluginSet } from '@shoal/core';
import { closeTagsPlugin } from './plugin/close-tags-plugin.js';
import { emmetPlugin } from './plugin/emmet-plugin.js';
import { insertFilesPlugin } from './plugin/insert-files-plugin.js';
import { metaTagsPlugin } from './plugin/meta-tags-plugin.js';
import { replacementsPlugin } from './plugin/replacements-plugin.js';
import { toolsPlugin } from './plugin/tools-plugin.js';
import { toolbarPlugin } from './plugin/toolbar/toolbar-plugin.js';

/** The Tags and Dialogs menus, the HTML toolbar, closing tags, Emmet, dropped files, meta tags and the replacements. */
const htmlToolsPlugins: PluginSet = [
  toolsPlugin,
  toolbarPlugin,
  closeTagsPlugin,
  emmetPlugin,
  insertFilesPlugin,
  metaTagsPlugin,
  replacementsPlugin,
];
export default htmlToolsPlugins;
