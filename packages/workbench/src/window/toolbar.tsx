import { commands, toolbars } from '@shoal/core';
import { formatKey, IconView, moveFocus } from '@shoal/ui';
import { keyOf } from '@shoal/ui/shell';
import type { VNode } from 'preact';
import type { WindowModel } from './window-model.js';

export function Toolbar({ model, id, label }: { model: WindowModel; id: string; label: string }): VNode | null {
  const { bindings } = model;
  const buttons = model.itemsOf(toolbars).flatMap((item) => {
    const command = (item.toolbar ?? 'main') === id && model.services.commands.get(item.command);
    return command ? { ...item, command } : [];
  });
  if (buttons.length === 0) return null;
  return (
    <div class="toolbar" role="toolbar" aria-label={label} onKeyDown={(event) => moveFocus(event, 'button')}>
      {buttons.map(({ command, args = [], group }, index) => {
        const key = keyOf(bindings, command.id, args);
        const isEnabled = model.ask(commands, command, () => command.enabled?.(...args) ?? true);
        return (
          <>
            {index > 0 && group !== buttons[index - 1]!.group && <span class="divider" />}
            <button
              class={command.icon ? 'icon-button' : 'flat-button'}
              tabIndex={index === 0 ? 0 : -1}
              title={key ? `${command.title} (${formatKey(key)})` : command.title}
              aria-label={command.title}
              aria-disabled={!isEnabled}
              aria-pressed={model.ask(commands, command, () => command.checked?.(...args))}
              // A click leaves the focus in the text.
              onMouseDown={(event) => event.preventDefault()}
              onClick={() => model.run(command.id, args)}
            >
              {command.icon ? <IconView icon={command.icon} /> : command.title}
            </button>
          </>
        );
      })}
    </div>
  );
}
