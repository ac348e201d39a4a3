import { commands, definePlugin, Documents, menus, preferencePanels, Preferences, textPreference } from '@shoal/core';

const author = textPreference({ id: 'byline.author', label: 'Author', default: 'me' });

export default definePlugin({
  id: 'byline',
  version: '1.0.0',
  requires: { 'shoal.documents': '^1.0.0' },
  inject: { documents: Documents, preferences: Preferences },
  activate({ contribute }, { documents, preferences }) {
    const run = () => documents.active?.insert(`by ${preferences.get(author)}`);
    contribute(preferencePanels, { title: 'Byline', preferences: [author] });
    contribute(commands, { id: 'byline.insert', title: 'Insert byline', run });
    contribute(menus, { path: ['Tools'], command: 'byline.insert' });
  },
});
