import {
  choicePreference,
  commands,
  definePlugin,
  Dialogs,
  keyBindings,
  menus,
  preferencePanels,
  Preferences,
  themes,
  Themes,
  type Dispose,
  type Plugin,
} from '@shoal/core';
import { Palette } from 'lucide';
import manifest from '../../package.json' with { type: 'json' };
import { themeSetting } from '../window/settings.js';

export const themePickerPlugin: Plugin = definePlugin({
  id: 'shoal.theme-picker',
  version: manifest.version,
  title: 'Theme picker',
  description: 'Chooses the colours of the window and the text.',
  inject: { service: Themes, dialogs: Dialogs, preferences: Preferences },
  activate({ contribute, contributions }, { service, dialogs, preferences }) {
    const choices = () => [{ id: themeSetting.default, title: 'Follow the system', type: undefined }, ...service.all];

    async function pick(): Promise<void> {
      const chosen = preferences.get(themeSetting);
      const items = choices().map(({ id, title, type }) => ({
        id,
        title,
        detail: type === id ? undefined : type,
        current: id === chosen,
      }));
      try {
        const picked = await dialogs.pick('Theme', items, { onHighlight: ({ id }) => void service.preview(id) });
        if (picked) void preferences.set(themeSetting, picked.id);
      } finally {
        await service.preview(undefined);
      }
    }

    const isDark = (): boolean => service.current.type === 'dark';
    contribute(
      commands,
      { id: 'workbench.pickTheme', title: 'Theme…', category: 'View', icon: Palette, run: pick },
      {
        id: 'workbench.toggleDarkTheme',
        title: 'Dark theme',
        category: 'View',
        checked: isDark,
        run: () => preferences.set(themeSetting, isDark() ? 'light' : 'dark'),
      },
    );
    contribute(keyBindings, { key: 'Mod-k t', command: 'workbench.pickTheme', rank: 200 });
    contribute(
      menus,
      { path: ['View'], command: 'workbench.toggleDarkTheme', group: 'theme', rank: 80 },
      { path: ['View'], command: 'workbench.pickTheme', group: 'theme', rank: 81 },
    );

    let withdraw: Dispose | undefined;
    function offerPreference(): void {
      withdraw?.();
      const options = choices().map(({ id, title }) => ({ value: id, label: title }));
      const preference = choicePreference({
        id: themeSetting.id,
        default: themeSetting.default,
        label: 'Theme',
        options,
      });
      withdraw = contribute(preferencePanels, { title: 'Appearance', rank: 9, preferences: [preference] });
    }
    contributions(themes).onChange(offerPreference);
    offerPreference();
  },
});
