import type { MenuEntry } from '@shoal/core';
import { Check, ChevronRight } from 'lucide';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { formatKey } from '../keys.js';
import { IconView } from '../components/icon.js';
import { moveFocus } from '../roving-focus.js';
import type { OpenMenu } from '../shell/overlays.js';
import type { Shell } from '../shell/shell.js';

interface PopupProps {
  readonly shell: Shell;
  readonly entries: readonly MenuEntry[];
  readonly label: string;
  readonly anchor: DOMRect;
  /** Present in a submenu. */
  readonly onBack?: () => void;
  readonly takesFocus: boolean;
}

const margin = 4;
const hoverDelay = 120;
const ownItems = ':scope > [role^=menuitem]';

function place(popup: HTMLElement, anchor: DOMRect, beside: boolean): void {
  const { width } = popup.getBoundingClientRect();
  const fitsRight = anchor.right + width <= innerWidth - margin;
  const left = !beside ? anchor.left : fitsRight ? anchor.right : anchor.left - width;
  const top = beside ? anchor.top - margin : anchor.bottom;
  popup.style.left = `${Math.max(margin, Math.min(left, innerWidth - width - margin))}px`;
  // A long menu of a bar scrolls, so that it does not cover the bar.
  if (!beside && anchor.height > 0 && top < innerHeight / 2) popup.style.maxHeight = `${innerHeight - top - margin}px`;
  popup.style.top = `${Math.max(margin, Math.min(top, innerHeight - popup.offsetHeight - margin))}px`;
}

function Popup({ shell, entries, label, anchor, onBack, takesFocus }: PopupProps): VNode {
  const element = useRef<HTMLDivElement>(null);
  const hoverTimer = useRef<ReturnType<typeof setTimeout> | undefined>(undefined);
  const [submenu, setSubmenu] = useState<{ entry: MenuEntry; item: HTMLElement; takesFocus: boolean }>();
  const items = (): HTMLElement[] => [...element.current!.querySelectorAll<HTMLElement>(ownItems)];

  useLayoutEffect(() => {
    element.current!.showPopover();
    place(element.current!, anchor, onBack !== undefined);
    return () => clearTimeout(hoverTimer.current);
  }, []);
  useLayoutEffect(() => {
    if (takesFocus) items()[0]?.focus();
  }, [takesFocus]);

  function choose(entry: MenuEntry, item: HTMLElement): void {
    clearTimeout(hoverTimer.current);
    if (entry.disabled) return;
    if (entry.children) return setSubmenu({ entry, item, takesFocus: true });
    shell.closeMenu();
    shell.attempt(() => entry.run?.());
  }

  function hover(entry: MenuEntry, item: HTMLElement): void {
    if (shell.root.activeElement === item) return;
    item.focus({ preventScroll: true });
    // The pause lets the pointer cut across a neighbour on its way into an open submenu.
    clearTimeout(hoverTimer.current);
    const wanted = entry.children && !entry.disabled ? { entry, item, takesFocus: false } : undefined;
    hoverTimer.current = setTimeout(() => setSubmenu(wanted), hoverDelay);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key } = event;
    const item = event.target as HTMLElement;
    const index = items().indexOf(item);
    const entry = entries[index];
    if (moveFocus(event, ownItems, 'column')) return setSubmenu(undefined);
    event.preventDefault();
    event.stopPropagation();
    if (entry && (key === 'Enter' || key === ' ' || (key === 'ArrowRight' && entry.children))) choose(entry, item);
    else if (onBack && (key === 'ArrowLeft' || key === 'Escape')) onBack();
    else if (key === 'Escape' || key === 'Tab') shell.closeMenu();
    else if (key === 'ArrowLeft' || key === 'ArrowRight') shell.menu?.bar?.step(key === 'ArrowLeft' ? -1 : 1);
    else if (key.length === 1) {
      const begins = (candidate: HTMLElement): boolean =>
        candidate.textContent.toLowerCase().startsWith(key.toLowerCase());
      (
        items()
          .slice(index + 1)
          .find(begins) ?? items().find(begins)
      )?.focus();
    }
  }

  const draw = (entry: MenuEntry, index: number): VNode => (
    <>
      {index > 0 && entry.group !== entries[index - 1]!.group && <hr />}
      <div
        class="menu-item"
        role={entry.checked === undefined ? 'menuitem' : 'menuitemcheckbox'}
        tabIndex={index === 0 ? 0 : -1}
        title={entry.tooltip}
        aria-label={entry.title}
        aria-keyshortcuts={entry.key && formatKey(entry.key)}
        aria-checked={entry.checked}
        aria-disabled={entry.disabled}
        aria-haspopup={entry.children && 'menu'}
        aria-expanded={entry.children && submenu?.entry === entry}
        onPointerMove={({ currentTarget }) => hover(entry, currentTarget)}
        onClick={({ currentTarget }) => choose(entry, currentTarget)}
      >
        <IconView icon={entry.checked === undefined ? entry.icon : entry.checked ? Check : undefined} />
        <span>{entry.title}</span>
        {entry.key && <kbd data-key={formatKey(entry.key)} />}
        {entry.children && <IconView icon={ChevronRight} />}
      </div>
    </>
  );

  return (
    <>
      <div ref={element} class="menu" role="menu" popover="manual" aria-label={label} onKeyDown={onKeyDown}>
        {(entries.length > 0 ? entries : [{ title: 'Nothing here yet', disabled: true }]).map(draw)}
      </div>
      {submenu && (
        <div key={submenu.entry} onPointerOver={() => clearTimeout(hoverTimer.current)}>
          <Popup
            shell={shell}
            entries={submenu.entry.children!}
            label={submenu.entry.title}
            anchor={submenu.item.getBoundingClientRect()}
            takesFocus={submenu.takesFocus}
            onBack={() => {
              submenu.item.focus();
              setSubmenu(undefined);
            }}
          />
        </div>
      )}
    </>
  );
}

/** The open menu with its submenus. A press anywhere else closes it. */
export function MenuLayer({ shell, menu }: { shell: Shell; menu: OpenMenu }): VNode {
  useLayoutEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    const isOnMenu = (event: Event): boolean =>
      event
        .composedPath()
        .some(
          (node) => node instanceof Element && shell.root.contains(node) && node.matches('.menu, [role=menubar] > *'),
        );
    addEventListener('pointerdown', (event) => isOnMenu(event) || shell.closeMenu(), { capture: true, signal });
    for (const type of ['resize', 'blur']) addEventListener(type, () => shell.closeMenu(), { signal });
    return () => listening.abort();
  }, []);
  return (
    <div class="menu-layer" onContextMenu={(event) => event.preventDefault()}>
      <Popup key={menu} shell={shell} entries={menu.entries} label={menu.label} anchor={menu.anchor} takesFocus />
    </div>
  );
}
