import {
  commands,
  definePlugin,
  Dialogs,
  Documents,
  Files,
  Host,
  menus,
  Notifications,
  type Plugin,
} from '@shoal/core';
import manifest from '../../../package.json' with { type: 'json' };
import { fileTemplates } from '../../extend.js';

const ownTemplates = {
  '.html': 'HTML page',
  '.php': 'PHP page',
  '.xhtml': 'XHTML page',
  '.css': 'Style sheet',
  '.svg': 'SVG image',
};

export const templatesPlugin: Plugin = definePlugin({
  id: 'shoal.templates',
  version: manifest.version,
  title: 'Templates',
  description: 'Starts a new document from a template.',
  inject: { dialogs: Dialogs, documents: Documents, files: Files, host: Host, notifications: Notifications },
  activate({ contribute, contributions }, services) {
    const actions = () => import('./template-actions.js');
    const [create, save] = ['file.newFromTemplate', 'file.saveAsTemplate'];
    for (const [extension, title] of Object.entries(ownTemplates)) {
      const load = async () => (await import('../../engine/templates.js')).templateTexts[extension]!;
      contribute(fileTemplates, { title, extension, load });
    }
    contribute(
      commands,
      {
        id: create,
        title: 'New from template…',
        category: 'File',
        run: async (title) => (await actions()).newFromTemplate(services, contributions(fileTemplates), title),
      },
      {
        id: save,
        title: 'Save as template…',
        category: 'File',
        enabled: () => services.documents.active !== undefined,
        async run() {
          const document = services.documents.active!;
          await (await actions()).saveAsTemplate(services, document);
        },
      },
    );
    contribute(
      menus,
      { path: ['File'], command: create, group: 'open', rank: 10.5 },
      { path: ['File'], command: save, group: 'save', rank: 21 },
      { menu: 'welcome', command: create, rank: 25 },
    );
  },
});
