import type { PluginSet } from '@shoal/core';
import { backupPlugin } from './plugin/tools/backup-plugin.js';
import { bookmarksPlugin } from './plugin/tools/bookmarks-plugin.js';
import { fileIndentationPlugin } from './plugin/tools/file-indentation-plugin.js';
import { guidesPlugin } from './plugin/tools/guides-plugin.js';
import { pairsPlugin } from './plugin/tools/pairs-plugin.js';
import { textCommandsPlugin } from './plugin/tools/text-commands-plugin.js';

/** What a day's editing needs beyond the basics: pairs, a file's own indentation, guides, bookmarks and text commands. */
const tools: PluginSet = [
  pairsPlugin,
  fileIndentationPlugin,
  guidesPlugin,
  bookmarksPlugin,
  textCommandsPlugin,
  backupPlugin,
];
export default tools;
