import {
  commands,
  Commands,
  definePlugin,
  Dialogs,
  keyBindings,
  menus,
  Preferences,
  type Command,
  type Plugin,
} from '@shoal/core';
import { bindingsInForce, keyOf, userKeys } from '@shoal/ui/shell';
import { Command as CommandIcon } from 'lucide';
import manifest from '../../package.json' with { type: 'json' };

export const fullTitleOf = ({ category, id, title }: Command): string =>
  category ? `${category}: ${title}` : title || id;

function isOffered(command: Command): boolean {
  try {
    return command.inPalette !== false && command.enabled?.() !== false;
  } catch {
    // Running it will show the fault, with its plugin's name.
    return true;
  }
}

export const palettePlugin: Plugin = definePlugin({
  id: 'shoal.palette',
  version: manifest.version,
  title: 'Command palette',
  description: 'Finds any command by its name.',
  inject: { registry: Commands, dialogs: Dialogs, preferences: Preferences },
  activate({ contribute, contributions }, { registry, dialogs, preferences }) {
    const id = 'workbench.palette';
    /** The most recent comes last. */
    const used: string[] = [];

    async function run(): Promise<void> {
      const bindings = bindingsInForce(contributions(keyBindings).items, preferences.get(userKeys));
      const items = registry.all
        .filter(isOffered)
        .map((command) => ({ id: command.id, title: fullTitleOf(command), key: keyOf(bindings, command.id) }))
        .sort((a, b) => used.lastIndexOf(b.id) - used.lastIndexOf(a.id) || a.title.localeCompare(b.title));
      const picked = await dialogs.pick('Run a command', items);
      if (!picked) return;
      used.push(picked.id);
      await registry.run(picked.id);
    }

    contribute(commands, { id, title: 'Command palette…', category: 'View', icon: CommandIcon, inPalette: false, run });
    contribute(keyBindings, { key: 'Mod-Shift-p', command: id }, { key: 'F1', command: id });
    contribute(menus, { path: ['View'], command: id, group: 'palette', rank: 1 });
  },
});
