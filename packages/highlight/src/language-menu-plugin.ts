import { commands, definePlugin, Dialogs, Documents, Languages, menus, statusItems, type Plugin } from '@shoal/core';

const originNames = { user: 'yours', installed: 'installed', 'built-in': 'built in' };

export const languageMenuPlugin: Plugin = definePlugin({
  id: 'shoal.language-menu',
  version: '1.0.0',
  title: 'Language menu',
  description: 'Shows the language of a document, and changes it.',
  inject: { languages: Languages, documents: Documents, dialogs: Dialogs },
  activate({ contribute }, { languages, documents, dialogs }) {
    const id = 'document.language';

    async function choose(): Promise<void> {
      const document = documents.active!;
      await languages.whenReady();
      const current = languages.of(document);
      const listed = languages.all
        .filter((entry) => !entry.hidden || entry === current)
        .map((entry) => ({
          id: entry.id,
          title: entry.name,
          detail: originNames[entry.origin ?? 'built-in'],
          current: entry === current,
        }))
        .sort((a, b) => a.title.localeCompare(b.title));
      const picked = await dialogs.pick('Language', [
        { id: undefined, title: 'Detect from the file' },
        { id: null, title: 'Plain text', current: !current },
        ...listed,
      ]);
      if (picked) languages.assign(document, picked.id);
    }

    contribute(commands, {
      id,
      title: 'Language…',
      category: 'Document',
      enabled: () => documents.active !== undefined,
      run: choose,
    });
    contribute(menus, { path: ['Document'], command: id, group: 'format', rank: 19 });
    contribute(statusItems, {
      id,
      title: 'Language',
      command: id,
      rank: 20,
      text: () => documents.active && (languages.of(documents.active)?.name ?? 'Plain text'),
    });
  },
});
