import { IconButton, IconView } from '@shoal/ui';
import { CircleAlert, Info, LoaderCircle, TriangleAlert, X } from 'lucide';
import type { VNode } from 'preact';
import type { Notice } from './notifications.js';
import type { WindowModel } from './window-model.js';

const icons = { info: Info, warning: TriangleAlert, error: CircleAlert, progress: LoaderCircle };

export function NoticeStack({ model }: { model: WindowModel }): VNode {
  const { notifications } = model;

  function close(notice: Notice): void {
    if (model.root.activeElement?.closest('.notice')) model.focusText();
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
                  model.attempt(() => action.run());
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
    <section class="notices" aria-label="Notifications" aria-live="polite" data-region>
      {notifications.notices.map(draw)}
    </section>
  );
}
