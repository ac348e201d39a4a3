import { definePlugin, Documents, editorExtensions, Files, Preferences, type Plugin } from '@shoal/core';
import manifest from '../../package.json' with { type: 'json' };
import { createDocumentList } from './model/document-list.js';
import { newEncoding } from './model/new-encoding.js';

export const documentsPlugin: Plugin = definePlugin({
  id: 'shoal.documents',
  version: manifest.version,
  title: 'Documents',
  description: 'Holds the open documents, and reads and writes their files.',
  essential: true,
  inject: { files: Files, preferences: Preferences },
  provides: [Documents],
  activate(context, { files, preferences }) {
    const documents = createDocumentList(files, context, () => preferences.get(newEncoding));
    context.provide(Documents, documents);
    context.contributions(editorExtensions).onChange(() => documents.reconfigure());
    context.onDispose(preferences.onChange(() => documents.reconfigure()));
  },
});
