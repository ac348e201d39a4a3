import { CircleAlert, Info, LoaderCircle, TriangleAlert, X } from 'lucide';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { IconButton, IconView } from '../components/icon.js';
import type { Notice } from '../shell/notifications.js';
import type { Shell } from '../shell/shell.js';

const icons = { info: Info, warning: TriangleAlert, error: CircleAlert, progress: LoaderCircle };

/** Draws a shell's notifications, at the foot of the nearest positioned element. */
export function NoticeStack({ shell }: { readonly shell: Shell }): VNode {
  const { notifications } = shell;
  const stack = useRef<HTMLElement>(null);
  const newest = notifications.notices.at(-1);
  // Where there is no room for all, the newest is the one in view.
  useLayoutEffect(() => newest && stack.current!.scrollTo(0, stack.current!.scrollHeight), [newest]);

  function close(notice: Notice): void {
    if (shell.root.activeElement?.closest('.notice')) shell.focusText();
    notifications.dismiss(notice);
  }

  const draw = (notice: Notice): VNode => (
    <div key={notice.id} class="notice" data-kind={notice.kind} role={notice.kind === 'error' ? 'alert' : 'status'}>
      <IconView icon={icons[notice.kind]} />
      <div class="notice-body">
        <p>{notice.message}</p>
        {notice.kind === 'progress' && (
          <progress aria-label={notice.message} {...(notice.fraction !== undefined && { value: notice.fraction })} />
        )}
        {notice.detail && <p class="hint">{notice.detail}</p>}
        {notice.actions.length > 0 && (
          <div class="buttons">
            {notice.actions.map((action) => (
              <button
                onClick={() => {
                  close(notice);
                  shell.attempt(() => action.run());
                }}
              >
                {action.title}
              </button>
            ))}
          </div>
        )}
      </div>
      {notice.kind !== 'progress' && <IconButton icon={X} title="Dismiss" onClick={() => close(notice)} />}
    </div>
  );

  return (
    <section ref={stack} class="notices" aria-label="Notifications" aria-live="polite" data-region>
      {notifications.notices.map(draw)}
    </section>
  );
}
