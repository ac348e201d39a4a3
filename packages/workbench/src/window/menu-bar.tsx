import { commands, menus } from '@shoal/core';
import { moveFocus } from '@shoal/ui';
import { menuEntries } from '@shoal/ui/shell';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { WindowModel } from './window-model.js';

export function MenuBarView({ model, id, title }: { model: WindowModel; id: string; title: string }): VNode | null {
  const element = useRef<HTMLDivElement>(null);
  const entries = menuEntries(model, id);
  const openIndex = model.menu?.bar?.id === id ? model.menu.bar.index : undefined;
  // A menu that was opened while the plugins were starting takes in what they add.
  useLayoutEffect(() => {
    if (openIndex === undefined) return;
    const index = entries.findIndex((entry) => entry.title === model.menu!.label);
    if (index >= 0 && (index !== openIndex || entries[index]!.children?.length !== model.menu!.entries.length))
      open(index);
  }, [model.itemsOf(menus), model.itemsOf(commands)]);
  if (entries.length === 0) return null;

  function open(index: number): void {
    // Made anew: what is enabled may have changed since the bar was drawn.
    const entry = menuEntries(model, id)[index];
    const button = element.current!.children[index] as HTMLElement;
    if (!entry?.children) {
      model.closeMenu();
      return button.focus();
    }
    const step = (by: number): void => open((index + by + entries.length) % entries.length);
    model.openMenu({
      entries: entry.children,
      label: entry.title,
      anchor: button.getBoundingClientRect(),
      bar: { id, index, step },
    });
  }

  function press(index: number): void {
    const entry = entries[index]!;
    if (entry.children && index !== openIndex) return open(index);
    model.closeMenu();
    if (entry.children || entry.disabled) return;
    model.focusText();
    model.attempt(() => entry.run?.());
  }

  return (
    <div
      ref={element}
      class="menu-bar"
      role="menubar"
      aria-label={title}
      onKeyDown={(event) => (event.key === 'Escape' ? model.focusText() : moveFocus(event, 'button'))}
    >
      {entries.map((entry, index) => {
        // Asked with `in`, as reading the children of every menu at each redraw would build them all.
        const isMenu = 'children' in entry;
        return (
          <button
            key={entry.title}
            class="flat-button"
            role="menuitem"
            tabIndex={index === 0 ? 0 : -1}
            title={entry.tooltip}
            aria-disabled={entry.disabled}
            aria-haspopup={isMenu ? 'menu' : undefined}
            aria-expanded={isMenu ? index === openIndex : undefined}
            onMouseDown={(event) => event.preventDefault()}
            onClick={() => press(index)}
            onPointerEnter={() => isMenu && openIndex !== undefined && openIndex !== index && open(index)}
            onKeyDown={({ key }) => key === 'ArrowDown' && open(index)}
          >
            {entry.title}
          </button>
        );
      })}
    </div>
  );
}
