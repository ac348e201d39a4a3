import {
  commands,
  definePlugin,
  Dialogs,
  Documents,
  fileCheckers,
  Files,
  Host,
  languageFormats,
  Languages,
  menus,
  Notifications,
  optional,
  preferencePanels,
  Preferences,
  statusItems,
  Workbench,
  type Dispose,
  type Plugin,
} from '@shoal/core';
import manifest from '../../package.json' with { type: 'json' };
import { userFolderOf } from './catalogue.js';
import { rememberedTypes } from './remembered-types.js';

export const languageMenuPlugin: Plugin = definePlugin({
  id: 'shoal.language-menu',
  version: manifest.version,
  title: 'Language menu',
  description: 'Shows the language of a document, changes it, and adds languages.',
  inject: {
    languages: Languages,
    documents: Documents,
    dialogs: Dialogs,
    notifications: Notifications,
    preferences: Preferences,
    files: Files,
    host: Host,
    workbench: optional(Workbench),
  },
  activate({ contribute, contributions, onDispose }, services) {
    const { languages, documents, host, workbench } = services;
    const id = 'document.language';
    let withdrawOffer: Dispose | undefined;

    async function add(): Promise<void> {
      const { addLanguages } = await import('../ui/add-language.js');
      await addLanguages({
        ...services,
        formats: contributions(languageFormats),
        checkers: contributions(fileCheckers).items,
        folder: userFolderOf(host),
        hasWindow: workbench !== undefined,
      });
    }

    async function choose(): Promise<void> {
      const document = documents.active!;
      const { pickLanguage } = await import('../ui/language-picker.js');
      withdrawOffer?.();
      withdrawOffer = await pickLanguage(document, services, add);
    }

    onDispose(() => withdrawOffer?.());
    onDispose(
      documents.onChange(({ kind }) => {
        if (kind === 'activated' || kind === 'closed') withdrawOffer?.();
      }),
    );
    contribute(
      commands,
      { id, title: 'Language…', category: 'Document', enabled: () => documents.active !== undefined, run: choose },
      { id: 'languages.add', title: 'Add language…', category: 'Document', run: add },
    );
    contribute(
      menus,
      { path: ['Document'], command: id, group: 'format', rank: 18 },
      { path: ['Document'], command: 'languages.add', group: 'format', rank: 19 },
    );
    contribute(preferencePanels, { title: 'File types', rank: 46, preferences: [rememberedTypes] });
    contribute(
      statusItems,
      {
        id,
        title: 'Language',
        command: id,
        rank: 20,
        text: () => documents.active && (languages.of(documents.active)?.name ?? 'Plain text'),
      },
      {
        id: 'document.largeFile',
        title: 'A faster, simpler definition highlights this file. Click to choose another',
        command: id,
        rank: 19,
        text: () => (documents.active && languages.passedOverFor?.(documents.active) ? 'Large file' : undefined),
      },
    );
  },
});
