import type { PluginSet } from '@shoal/core';
import documents from '@shoal/documents/plugin';
import editing from '@shoal/editing/plugin';
import search from '@shoal/search/plugin';

/** Documents, everyday editing, and find and replace. */
const text: PluginSet = [documents, editing, search];
export default text;
