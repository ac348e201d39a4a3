import { commands, keyBindings } from '@shoal/core';
import { focusInside } from '@shoal/ui/shell';
import { focusRegion } from './keyboard.js';
import type { WindowModel } from './window-model.js';

/** The commands that move between the parts of the window by keyboard. */
export function contributeFocusCommands(model: WindowModel): void {
  const focusMenu = (): unknown => focusInside(model.root.querySelector('[role=menubar]'));
  const own = [
    { id: 'workbench.focusMenu', title: 'Go to the menu bar', key: 'F10', run: focusMenu },
    {
      id: 'workbench.focusNext',
      title: 'Go to the next part of the window',
      key: 'F6',
      run: () => focusRegion(model, 1),
    },
    {
      id: 'workbench.focusPrevious',
      title: 'Go to the previous part of the window',
      key: 'Shift-F6',
      run: () => focusRegion(model, -1),
    },
    { id: 'workbench.focusText', title: 'Go to the text', key: 'Alt-0', run: () => model.focusText() },
  ];
  model.context.contribute(commands, ...own.map(({ id, title, run }) => ({ id, title, run, category: 'View' })));
  model.context.contribute(commands, {
    id: 'workbench.dismissNotifications',
    title: 'Dismiss notifications',
    category: 'View',
    run: () => model.notifications.clear(),
  });
  model.context.contribute(keyBindings, ...own.map(({ id, key }) => ({ key, command: id })));
}
