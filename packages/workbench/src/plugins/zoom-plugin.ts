import {
  commands,
  definePlugin,
  keyBindings,
  menus,
  SavedState,
  statusItems,
  Workbench,
  type Plugin,
} from '@shoal/core';
import { ZoomIn, ZoomOut } from 'lucide';
import manifest from '../../package.json' with { type: 'json' };
import { zoomSetting } from '../window/settings.js';

const steps = [50, 60, 70, 80, 90, 100, 110, 125, 150, 175, 200, 250, 300, 400];

export const zoomPlugin: Plugin = definePlugin({
  id: 'shoal.zoom',
  version: manifest.version,
  title: 'Zoom',
  description: 'Makes the text larger or smaller, and leaves the rest of the window as it is.',
  inject: { savedState: SavedState, workbench: Workbench },
  activate({ contribute, onDispose }, { savedState, workbench }) {
    const zoom = (): number => savedState.get(zoomSetting);
    const zoomTo = (next = zoom()): void => void savedState.set(zoomSetting, next);
    onDispose(savedState.onChange((id) => id === zoomSetting.id && workbench.refresh()));

    for (const { keys, ...command } of [
      {
        id: 'workbench.zoomIn',
        title: 'Zoom in',
        icon: ZoomIn,
        keys: ['Mod-=', 'Mod-+'],
        run: () => zoomTo(steps.find((step) => step > zoom())),
      },
      {
        id: 'workbench.zoomOut',
        title: 'Zoom out',
        icon: ZoomOut,
        keys: ['Mod--'],
        run: () => zoomTo(steps.findLast((step) => step < zoom())),
      },
      { id: 'workbench.zoomReset', title: 'Reset zoom', keys: ['Mod-0'], run: () => zoomTo(100) },
    ]) {
      contribute(commands, { ...command, category: 'View' });
      // Outside the text these keys stay the browser's, which zooms the whole window.
      contribute(keyBindings, ...keys.map((key) => ({ key, command: command.id, scope: 'editor' as const })));
      contribute(menus, { path: ['View', 'Zoom'], command: command.id });
    }
    contribute(menus, { path: ['View', 'Zoom'], group: 'theme', rank: 82 });
    contribute(statusItems, {
      id: 'workbench.zoom',
      title: 'Zoom',
      command: 'workbench.zoomReset',
      rank: 1,
      text: () => (zoom() === 100 ? undefined : `${zoom()}%`),
    });
  },
});
