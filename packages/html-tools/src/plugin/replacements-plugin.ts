import { commands, definePlugin, Dialogs, Documents, menus, type Plugin } from '@shoal/core';
import manifest from '../../package.json' with { type: 'json' };

const loadReplacements = () => import('./replacements.js');

/** By group of the menu, then by the name of the conversion. A title with dots is a dialog, which needs no selection. */
const groups = {
  entities: {
    asciiToEntities: 'ASCII to entities',
    isoToEntities: 'ISO 8859 to entities',
    bothToEntities: 'ASCII and ISO 8859 to entities',
    toEntities: 'Characters to entities…',
    fromEntities: 'Entities to characters…',
  },
  url: { urlEncode: 'URL encode', urlDecode: 'URL decode' },
  case: { upperCase: 'To uppercase', lowerCase: 'To lowercase' },
};

export const replacementsPlugin: Plugin = definePlugin({
  id: 'shoal.html-tools.replacements',
  version: manifest.version,
  title: 'Special replacements',
  description: 'Entities, URL encoding and letter case.',
  inject: { documents: Documents, dialogs: Dialogs },
  activate({ contribute }, { documents, dialogs }) {
    const path = ['Edit', 'Replace special'];
    contribute(menus, { path, group: 'lines', rank: 65 });
    for (const [group, titles] of Object.entries(groups)) {
      for (const [name, title] of Object.entries(titles)) {
        const id = `html.replace.${name}`;
        const asks = title.endsWith('…');
        contribute(menus, { path, command: id, group });
        contribute(commands, {
          id,
          title,
          category: 'Replace special',
          enabled: () => documents.active?.state.selection.ranges.some(({ empty }) => asks || !empty) ?? false,
          async run() {
            const { convertEntities, convertSelection } = await loadReplacements();
            if (asks) await convertEntities(title.slice(0, -1), name === 'toEntities', documents, dialogs);
            else convertSelection(documents.active!, name);
          },
        });
      }
    }
  },
});
