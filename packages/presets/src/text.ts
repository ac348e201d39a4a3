import type { PluginSet } from '@shoal/core';
import documents from '@shoal/documents/plugin';
import editing from '@shoal/editing/plugin';
import editingTools from '@shoal/editing/tools';
import search from '@shoal/search/plugin';

/** Documents, everyday editing, and find and replace. */
const text: PluginSet = [documents, editing, editingTools, search];
export default text;
