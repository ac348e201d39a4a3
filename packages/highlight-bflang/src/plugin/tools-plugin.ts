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
  panels,
  styleSheets,
  type Plugin,
  type TextDocument,
} from '@shoal/core';
import { ScanSearch } from 'lucide';
import manifest from '../../package.json' with { type: 'json' };
import { otherDocuments } from '../engine/features/other-documents.js';

const styles = `
  .language-preferences { display: grid; gap: 16px; }
  .language-preferences > button { justify-self: start; }
  .syntax-inspector { display: grid; flex: 1; align-content: start; gap: 14px; padding: 4px 12px 12px; overflow: auto; }
  .syntax-inspector h3 { margin-bottom: 4px; }
  .syntax-inspector ol { margin: 0; padding: 0; list-style: none; }
  .syntax-inspector li { display: flex; flex-wrap: wrap; align-items: baseline; column-gap: 8px; padding: 4px 0; border-top: 1px solid var(--shoal-border); }
  .syntax-inspector code { flex-basis: 100%; overflow-wrap: anywhere; white-space: pre-wrap; }
  .syntax-inspector .flat-button { min-height: 24px; padding: 0; color: var(--shoal-accent); font-size: 12px; }
`;

export const toolsPlugin: Plugin = definePlugin({
  id: 'shoal.bflang-tools',
  version: manifest.version,
  title: 'Bluefish language tools',
  description: 'Jumps to definitions and block ends, folds blocks by name, and shows what the scanner sees.',
  inject: { documents: Documents, languages: Languages, dialogs: Dialogs, notifications: Notifications },
  activate({ contribute, report }, { documents, languages, dialogs, notifications }) {
    async function jumpToDefinition(document: TextDocument): Promise<void> {
      const { findDefinition } = await import('../engine/features/identifiers.js');
      const found = findDefinition(document.state, document.state.selection.main.head);
      const target = documents.all.find(({ state }) => state === found?.state);
      if (!found || !target) return void notifications.info('No open document defines the word at the cursor.');
      documents.activate(target);
      target.dispatch({ selection: { anchor: found.from, head: found.to }, scrollIntoView: true, userEvent: 'select' });
    }

    const jumpToOtherEnd = async (document: TextDocument): Promise<unknown> =>
      (await import('../engine/features/blocks.js')).jumpToMatchingBlockEnd(document);

    const byName = (verb: 'Fold' | 'Unfold') => async (document: TextDocument, given: unknown) => {
      const { foldableBlocks, foldBlocks, unfoldBlocks } = await import('../engine/features/blocks.js');
      let name = typeof given === 'string' ? given : undefined;
      if (name === undefined) {
        const items = [...foldableBlocks(document.state)].map(([title, { length }]) => ({
          title,
          detail: String(length),
        }));
        if (items.length === 0) return void notifications.info('This document has no blocks that can fold.');
        name = (await dialogs.pick(`${verb} all blocks of one name`, items))?.title;
      }
      if (name !== undefined) (verb === 'Fold' ? foldBlocks : unfoldBlocks)(name)(document);
    };

    const go = { path: ['Edit'], group: 'go', rank: 50 };
    const folding = { path: ['Document', 'Folding'], group: 'by-name', rank: 20 };
    for (const [id, title, place, run, key] of [
      ['bflang.jumpToDefinition', 'Jump to definition', go, jumpToDefinition, 'Mod-j'],
      ['bflang.jumpToOtherEnd', 'Jump to the other end of the block', go, jumpToOtherEnd, 'Mod-Alt-j'],
      ['bflang.foldByName', 'Fold blocks by name…', folding, byName('Fold')],
      ['bflang.unfoldByName', 'Unfold blocks by name…', folding, byName('Unfold')],
    ] as const) {
      contribute(commands, {
        id,
        title,
        category: place.path[0],
        enabled: () => (documents.active && languages.of(documents.active)?.id.startsWith('bflang:')) ?? false,
        run: (argument) => run(documents.active!, argument),
      });
      contribute(menus, { ...place, command: id });
      if (key) contribute(keyBindings, { key, command: id, scope: 'editor' });
    }
    contribute(menus, { menu: 'editor', command: 'bflang.jumpToDefinition', group: 'go', rank: 50 });

    contribute(editorExtensions, {
      extension: (document) =>
        otherDocuments.of(() => documents.all.flatMap((other) => (other === document ? [] : other.state))),
    });
    contribute(styleSheets, styles);
    contribute(panels, {
      id: 'bflang.inspector',
      title: 'Syntax inspector',
      icon: ScanSearch,
      location: 'right',
      rank: 200,
      render: async (element) => (await import('../ui/inspector.js')).showInspector(element, { documents, report }),
    });
  },
});
