import { IconView, moveFocus } from '@shoal/ui';
import { ChevronDown } from 'lucide';
import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { HtmlButton } from '../plugin/points.js';
import { menuOf, placeOnQuickBar, quickTab, type ToolbarModel } from '../plugin/toolbar/model.js';

const dragType = 'application/x-shoal-html-button';

/** The handlers of a place where a dragged button joins the Quick bar. */
export function dropTarget(
  model: ToolbarModel,
  target?: string,
): Record<'onDragOver' | 'onDrop', (event: DragEvent) => void> {
  return {
    onDragOver: (event) => event.dataTransfer!.types.includes(dragType) && event.preventDefault(),
    onDrop(event) {
      const command = event.dataTransfer!.getData(dragType);
      event.stopPropagation();
      if (model.registry.get(command)) placeOnQuickBar(model, command, target);
    },
  };
}

interface ButtonProps {
  readonly model: ToolbarModel;
  readonly button: HtmlButton;
  readonly isTabStop: boolean;
}

export function ToolButton({ model, button, isTabStop }: ButtonProps): VNode {
  const command = model.registry.get(button.command)!;
  const { id, title, icon } = command;
  const opensDialog = title.endsWith('…');
  const label = button.popUp || !button.label ? title : button.label + (opensDialog ? '…' : '');
  // Someone who steers by voice says what the button shows, so its name must hold that.
  const name = icon || label.toLowerCase() === title.toLowerCase() ? title : `${button.label}: ${title}`;
  return (
    <button
      class={button.popUp ? 'flat-button' : icon ? 'icon-button' : 'flat-button monospace'}
      tabIndex={isTabStop ? 0 : -1}
      title={title.replace(/…$/, '...')}
      aria-label={name}
      aria-haspopup={opensDialog ? 'dialog' : undefined}
      aria-disabled={command.enabled?.() === false}
      draggable
      onDragStart={(event) => event.dataTransfer!.setData(dragType, id)}
      {...(button.tab === quickTab && dropTarget(model, id))}
      onClick={({ currentTarget }) => {
        currentTarget.closest<HTMLElement>('[popover]')?.hidePopover();
        model.run(id);
      }}
      onContextMenu={(event) => {
        event.preventDefault();
        const { left: x, bottom: y } = event.currentTarget.getBoundingClientRect();
        model.workbench.showMenu(event.button === 2 ? event : { x, y }, menuOf(model, button));
      }}
    >
      {icon && !button.popUp ? <IconView icon={icon} /> : label}
    </button>
  );
}

/** Holds real buttons and not a menu, since each must answer a right-click. */
export function PopUp({
  model,
  members,
  isTabStop,
}: Omit<ButtonProps, 'button'> & { readonly members: readonly HtmlButton[] }): VNode {
  const title = members[0]!.popUp!;
  const opener = useRef<HTMLButtonElement>(null);
  const [isOpen, setOpen] = useState(false);
  const id = `html-pop-up-${title.replace(/\W/g, '-')}`;
  return (
    <>
      <button
        ref={opener}
        class="flat-button"
        tabIndex={isTabStop ? 0 : -1}
        title={title}
        popovertarget={id}
        aria-expanded={isOpen}
      >
        {title}
        <IconView icon={ChevronDown} />
      </button>
      <div
        id={id}
        class="menu html-pop-up"
        popover="auto"
        role="group"
        aria-label={title}
        onBeforeToggle={({ currentTarget: { style } }) => {
          const { left, bottom } = opener.current!.getBoundingClientRect();
          Object.assign(style, { left: `min(${left}px, 100vw - 160px)`, top: `${bottom}px` });
        }}
        onToggle={({ currentTarget, newState }) => {
          setOpen(newState === 'open');
          if (newState === 'open') currentTarget.querySelector('button')!.focus();
        }}
        onKeyDown={(event) => {
          moveFocus(event, 'button', 'column');
          event.stopPropagation();
        }}
      >
        {members.map((button, index) => (
          <ToolButton key={button.command} model={model} button={button} isTabStop={index === 0} />
        ))}
      </div>
    </>
  );
}
