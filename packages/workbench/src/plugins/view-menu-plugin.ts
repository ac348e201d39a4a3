import {
  commands,
  definePlugin,
  menus,
  panels,
  preferencePanels,
  Workbench,
  type Dispose,
  type Plugin,
} from '@shoal/core';
import manifest from '../../package.json' with { type: 'json' };
import { fontFamilyPreference, fontSizePreference, toolbarPreference } from '../window/settings.js';

/** Menus that name no rank of their own come between Document and Tools. */
const menuRanks = { File: 10, Edit: 20, View: 30, Document: 40, Tools: 200, Help: 900 };

const panelsMenu = ['View', 'Panels'];

/** What an empty window offers, by rank. */
const firstSteps = {
  'file.new': 10,
  'file.open': 20,
  'file.openRecent': 30,
  'workbench.palette': 60,
  'workbench.preferences': 70,
};

export const viewMenuPlugin: Plugin = definePlugin({
  id: 'shoal.view-menu',
  version: manifest.version,
  title: 'View menu',
  description: 'Switches panels, and sets the order of the menu bar.',
  essential: true,
  inject: { workbench: Workbench },
  activate({ contribute, contributions }, { workbench }) {
    contribute(menus, ...Object.entries(menuRanks).map(([title, rank]) => ({ path: [title], rank })));
    contribute(menus, ...Object.entries(firstSteps).map(([command, rank]) => ({ menu: 'welcome', command, rank })));
    contribute(menus, { path: panelsMenu, group: 'bars', rank: 10 });
    contribute(preferencePanels, {
      title: 'Appearance',
      rank: 10,
      preferences: [fontFamilyPreference, fontSizePreference, toolbarPreference],
    });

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
        contribute(menus, ...toggles.map(({ id }) => ({ path: panelsMenu, command: id, rank: 10 }))),
      ];
    }
    contributions(panels).onChange(offerPanels);
    offerPanels();
  },
});
