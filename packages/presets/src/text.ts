import type { PluginSet } from '@shoal/core';
import documents from '@shoal/documents/plugin';
import editing from '@shoal/editing/plugin';
import editingTools from '@shoal/editing/tools';
import search, { searchInFiles } from '@shoal/search/plugin';

/** Documents, everyday editing, and find and replace in documents and in files. */
const text: PluginSet = [documents, editing, editingTools, search, searchInFiles];
export default text;
