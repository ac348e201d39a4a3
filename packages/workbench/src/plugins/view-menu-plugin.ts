import {
  commands,
  definePlugin,
  Documents,
  keyBindings,
  menus,
  panels,
  preferencePanels,
  Preferences,
  Workbench,
  type Dispose,
  type Plugin,
} from '@shoal/core';
import manifest from '../../package.json' with { type: 'json' };
import { fontFamilyPreference, fontSizePreference, themePreference, toolbarPreference } from '../window/settings.js';

/** Menus that name no rank of their own come between Document and Tools. */
const menuRanks = { File: 10, Edit: 20, View: 30, Document: 40, Tools: 200, Help: 900 };

export const viewMenuPlugin: Plugin = definePlugin({
  id: 'shoal.view-menu',
  version: manifest.version,
  title: 'View menu',
  description: 'Switches panels, tabs and themes, and sets the order of the menu bar.',
  essential: true,
  inject: { workbench: Workbench, documents: Documents, preferences: Preferences },
  activate({ contribute, contributions }, { workbench, documents, preferences }) {
    contribute(menus, ...Object.entries(menuRanks).map(([title, rank]) => ({ path: [title], rank })));
    contribute(preferencePanels, {
      title: 'Appearance',
      rank: 10,
      preferences: [themePreference, fontFamilyPreference, fontSizePreference, toolbarPreference],
    });

    const neighbour = (step: number): number =>
      (documents.all.indexOf(documents.active!) + step + documents.all.length) % documents.all.length;
    const onTabs = { category: 'View', enabled: () => documents.all.length > 1 };
    contribute(
      commands,
      {
        ...onTabs,
        id: 'workbench.nextTab',
        title: 'Next tab',
        run: () => documents.activate(documents.all[neighbour(1)]!),
      },
      {
        ...onTabs,
        id: 'workbench.previousTab',
        title: 'Previous tab',
        run: () => documents.activate(documents.all[neighbour(-1)]!),
      },
      {
        ...onTabs,
        id: 'workbench.moveTabRight',
        title: 'Move tab right',
        run: () => documents.move(documents.active!, neighbour(1)),
      },
      {
        ...onTabs,
        id: 'workbench.moveTabLeft',
        title: 'Move tab left',
        run: () => documents.move(documents.active!, neighbour(-1)),
      },
      {
        id: 'workbench.toggleDarkTheme',
        title: 'Dark theme',
        category: 'View',
        checked: () => workbench.theme === 'dark',
        run: () => preferences.set(themePreference, workbench.theme === 'dark' ? 'light' : 'dark'),
      },
    );
    contribute(
      keyBindings,
      { key: 'Alt-PageDown', command: 'workbench.nextTab' },
      { key: 'Alt-PageUp', command: 'workbench.previousTab' },
      { key: 'Shift-Alt-PageDown', command: 'workbench.moveTabRight' },
      { key: 'Shift-Alt-PageUp', command: 'workbench.moveTabLeft' },
    );
    contribute(
      menus,
      { path: ['View'], command: 'workbench.toggleDarkTheme', group: 'theme', rank: 80 },
      { path: ['View'], command: 'workbench.nextTab', group: 'tabs', rank: 90 },
      { path: ['View'], command: 'workbench.previousTab', group: 'tabs', rank: 90 },
    );

    let withdraw: Dispose[] = [];
    function offerPanels(): void {
      for (const undo of withdraw) undo();
      const toggles = contributions(panels).items.map(({ id, title }) => ({
        id: `workbench.togglePanel:${id}`,
        title,
        category: 'Panel',
        checked: () => workbench.isPanelVisible(id),
        run: () => workbench.setPanelVisible(id, !workbench.isPanelVisible(id)),
      }));
      withdraw = [
        contribute(commands, ...toggles),
        contribute(menus, ...toggles.map(({ id }) => ({ path: ['View'], command: id, group: 'panels', rank: 10 }))),
      ];
    }
    contributions(panels).onChange(offerPanels);
    offerPanels();
  },
});
