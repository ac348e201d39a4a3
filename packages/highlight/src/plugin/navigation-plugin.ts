import {
  commands,
  definePlugin,
  Dialogs,
  Documents,
  editorExtensions,
  keyBindings,
  Languages,
  menus,
  Notifications,
  type Plugin,
} from '@shoal/core';
import manifest from '../../package.json' with { type: 'json' };
import { otherDocuments } from '../engine/navigation/other-documents.js';

const go = { path: ['Edit', 'Go to'], group: 'go', rank: 50 };
const folding = { path: ['Document', 'Folding'], group: 'by-name', rank: 20 };

const items = [
  { action: 'jumpToDefinition', title: 'Jump to definition', place: go, key: 'Mod-j' },
  { action: 'jumpToOtherEnd', title: 'Jump to the other end of the block', place: go, key: 'Mod-Alt-j' },
  { action: 'foldByName', title: 'Fold blocks by name…', place: folding, key: undefined },
  { action: 'unfoldByName', title: 'Unfold blocks by name…', place: folding, key: undefined },
] as const;

export const navigationPlugin: Plugin = definePlugin({
  id: 'shoal.navigation',
  version: manifest.version,
  title: 'Blocks and definitions',
  description: 'Jumps to definitions and block ends, and folds blocks by name, in any language.',
  inject: { documents: Documents, languages: Languages, dialogs: Dialogs, notifications: Notifications },
  activate({ contribute }, services) {
    const { documents, languages } = services;
    for (const { action, title, place, key } of items) {
      // The commands serve every kind of language. The prefix is there because users' key bindings hold these ids.
      const id = `bflang.${action}`;
      contribute(commands, {
        id,
        title,
        category: place.path[0],
        enabled: () => documents.active !== undefined && languages.of(documents.active) !== undefined,
        run: async (argument) => (await import('../ui/navigation.js')).actions[action](services, argument),
      });
      contribute(menus, { ...place, command: id });
      if (key) contribute(keyBindings, { key, command: id, scope: 'editor' });
    }
    contribute(menus, { menu: 'editor', command: 'bflang.jumpToDefinition', group: 'go', rank: 50 });
    contribute(editorExtensions, {
      extension: (document) =>
        otherDocuments.of(() => documents.all.flatMap((other) => (other === document ? [] : other.state))),
    });
  },
});
