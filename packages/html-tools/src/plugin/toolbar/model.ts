import type {
  Commands,
  Contributions,
  Documents,
  MenuEntry,
  Setting,
  SettingStore,
  Subscribe,
  Workbench,
} from '@shoal/core';
import type { HtmlButton } from '../points.js';

export interface ToolbarModel {
  readonly registry: Commands;
  readonly documents: Documents;
  readonly preferences: SettingStore;
  readonly savedState: SettingStore;
  readonly workbench: Workbench;
  readonly buttons: Contributions<HtmlButton>;
  readonly onCommandsChange: Subscribe;
  run(command: string): void;
}

export const quickTab = 'Quick bar';

export const shownTab: Setting<string> = {
  id: 'html.toolbarTab',
  default: 'Standard',
  accepts: (value) => typeof value === 'string',
};

/** Command ids. Those of a plugin that is off stay in the list. */
export const quickBar: Setting<readonly string[]> = {
  id: 'html.quickBar',
  default: [],
  accepts: (value) => Array.isArray(value) && value.every((id) => typeof id === 'string'),
};

export function quickButtons({ preferences, registry, buttons }: ToolbarModel): HtmlButton[] {
  return [...new Set(preferences.get(quickBar))]
    .filter((command) => registry.get(command))
    .map((command) => ({
      tab: quickTab,
      command,
      label: buttons.items.find((button) => button.command === command)?.label,
    }));
}

/** Puts a command on the Quick bar: where `target` is now, or else at the end. */
export function placeOnQuickBar({ preferences }: ToolbarModel, command: string, target?: string): void {
  const ids = preferences.get(quickBar);
  const at = target === undefined ? ids.length : ids.indexOf(target);
  void preferences.set(quickBar, ids.filter((id) => id !== command).toSpliced(at, 0, command));
}

export function menuOf(model: ToolbarModel, { tab, command }: HtmlButton): MenuEntry[] {
  const { preferences } = model;
  const shown = quickButtons(model).map((button) => button.command);
  const at = shown.indexOf(command);
  if (at < 0) return [{ title: 'Add to Quick bar', run: () => placeOnQuickBar(model, command) }];
  const remove = () =>
    preferences.set(
      quickBar,
      preferences.get(quickBar).filter((id) => id !== command),
    );
  const shift = (title: string, target: string | undefined): MenuEntry => ({
    title,
    group: 'shift',
    disabled: target === undefined,
    run: () => placeOnQuickBar(model, command, target),
  });
  const shifts = tab === quickTab ? [shift('Shift left', shown[at - 1]), shift('Shift right', shown[at + 1])] : [];
  return [{ title: 'Remove from Quick bar', run: remove }, ...shifts];
}
