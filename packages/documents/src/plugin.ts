import type { PluginSet } from '@shoal/core';
import { declaredEncodingPlugin } from './plugin/declared-encoding-plugin.js';
import { diskChangesPlugin } from './plugin/disk-changes-plugin.js';
import { documentsPlugin } from './plugin/documents-plugin.js';
import { fileCommandsPlugin } from './plugin/file-commands-plugin.js';
import { fileEditsPlugin } from './plugin/file-edits/file-edits-plugin.js';
import { fileFormatPlugin } from './plugin/file-format-plugin.js';
import { editorConfigPlugin } from './plugin/projects/editorconfig-plugin.js';
import { projectPlugin } from './plugin/projects/project-plugin.js';
import { templatesPlugin } from './plugin/projects/templates-plugin.js';
import { recoveryPlugin } from './plugin/recovery/recovery-plugin.js';
import { sessionPlugin } from './plugin/session/session-plugin.js';

/**
 * The `Documents` service, the File menu, projects, templates, and the encoding and line-end status items. In a window, tabs and unsaved text
 * also survive a restart, and other programs' changes are noticed.
 */
const documents: PluginSet = [
  documentsPlugin,
  fileCommandsPlugin,
  fileFormatPlugin,
  fileEditsPlugin,
  declaredEncodingPlugin,
  sessionPlugin,
  diskChangesPlugin,
  recoveryPlugin,
  projectPlugin,
  editorConfigPlugin,
  templatesPlugin,
];
export default documents;
