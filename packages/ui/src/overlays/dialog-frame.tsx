import { X } from 'lucide';
import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { IconButton } from '../components/icon.js';
import { focusInside } from '../shell/focus.js';
import type { OpenDialog } from '../shell/overlays.js';

/** Focuses a dialog's first input, with its text selected so that typing replaces it. */
export function focusDialog({ element }: OpenDialog): void {
  if (!element || !focusInside(element.querySelector('.dialog-content'))) return;
  const focused = element.querySelector('input:focus');
  if (focused instanceof HTMLInputElement && focused.type !== 'checkbox') focused.select();
}

export function DialogFrame({ dialog, children }: { dialog: OpenDialog; children: ComponentChildren }): VNode {
  const element = useRef<HTMLDialogElement>(null);
  const offset = useRef({ x: 0, y: 0 });

  useLayoutEffect(() => {
    dialog.element = element.current!;
    if (dialog.modal) dialog.element.showModal();
    else dialog.element.show();
    focusDialog(dialog);
  }, []);

  function drag(event: PointerEvent): void {
    if (!(event.currentTarget as HTMLElement).hasPointerCapture(event.pointerId)) return;
    const { x, y } = (offset.current = {
      x: offset.current.x + event.movementX,
      y: offset.current.y + event.movementY,
    });
    element.current!.style.translate = `${x}px ${y}px`;
  }

  return (
    <dialog
      ref={element}
      aria-label={dialog.title}
      data-size={dialog.size}
      data-region={dialog.modal ? undefined : true}
      onClose={dialog.cancel}
      onKeyDown={(event) => {
        if (event.key !== 'Escape' || event.defaultPrevented) return;
        event.preventDefault();
        dialog.cancel();
      }}
      onClick={({ target, currentTarget }) => dialog.size === 'picker' && target === currentTarget && dialog.cancel()}
    >
      {dialog.size !== 'picker' && (
        <div class="dialog-title">
          <h2 onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)} onPointerMove={drag}>
            {dialog.title}
          </h2>
          <IconButton icon={X} title="Close the dialog" onClick={dialog.cancel} />
        </div>
      )}
      <div class="dialog-content">{dialog.content}</div>
      {children}
    </dialog>
  );
}
