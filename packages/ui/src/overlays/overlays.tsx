import type { VNode } from 'preact';
import type { Shell } from '../shell/shell.js';
import { DialogFrame } from './dialog-frame.js';
import { MenuLayer } from './menu-popup.js';
import { NoticeStack } from './notice-stack.js';

interface OverlaysProps {
  readonly shell: Shell;
  /** False for a shell that draws a {@link NoticeStack} in a place of its own. */
  readonly withNotices?: boolean;
}

/** Draws a shell's notifications, dialogs and open menu. Its parent redraws it at each of `shell.redraws`. */
export function Overlays({ shell, withNotices = true }: OverlaysProps): VNode {
  // All outside a modal dialog is inert, so a menu has to open inside it.
  const topModal = shell.dialogs.findLast(({ modal }) => modal);
  const menu = shell.menu && <MenuLayer shell={shell} menu={shell.menu} />;
  return (
    <>
      {withNotices && <NoticeStack shell={shell} />}
      {shell.dialogs.map((dialog) => (
        <DialogFrame key={dialog} dialog={dialog}>
          {dialog === topModal && menu}
        </DialogFrame>
      ))}
      {!topModal && menu}
    </>
  );
}
