import type { PluginSet } from '@shoal/core';
import { documentsPlugin } from './documents-plugin.js';
import { fileCommandsPlugin } from './file-commands-plugin.js';
import { fileFormatPlugin } from './file-format-plugin.js';
import { sessionPlugin } from './session-plugin.js';

/** The `Documents` service, the File menu, the encoding and line-end status items, and tabs that survive a restart. */
const documents: PluginSet = [documentsPlugin, fileCommandsPlugin, fileFormatPlugin, sessionPlugin];
export default documents;
