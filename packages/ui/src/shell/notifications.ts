import type { Dispose, NotificationAction, Notifications, Progress } from '@shoal/core';

export interface Notice {
  readonly id: number;
  readonly kind: 'info' | 'warning' | 'error' | 'progress';
  readonly message: string;
  readonly actions: readonly NotificationAction[];
  fraction?: number;
  detail?: string | undefined;
}

const fadeDelay = 5000;
const mostShown = 6;

export class NotificationList implements Notifications {
  notices: readonly Notice[] = [];
  readonly #changed: () => void;
  readonly #timers = new Map<Notice, ReturnType<typeof setTimeout>>();
  #lastId = 0;

  constructor(changed: () => void) {
    this.#changed = changed;
  }

  readonly info: Notifications['info'] = (message, ...actions) => this.#tell('info', message, actions);
  readonly warn: Notifications['warn'] = (message, ...actions) => this.#tell('warning', message, actions);
  readonly error: Notifications['error'] = (message, ...actions) => this.#tell('error', message, actions);

  readonly progress = async <Result>(title: string, task: (progress: Progress) => Promise<Result>): Promise<Result> => {
    const controller = new AbortController();
    const notice = this.#add('progress', title, [{ title: 'Cancel', run: () => controller.abort() }]);
    try {
      return await task({
        signal: controller.signal,
        report: (fraction, detail) => {
          Object.assign(notice, { fraction, detail });
          this.#changed();
        },
      });
    } finally {
      this.dismiss(notice);
    }
  };

  dismiss(notice: Notice): void {
    clearTimeout(this.#timers.get(notice));
    this.#timers.delete(notice);
    this.notices = this.notices.filter((other) => other !== notice);
    this.#changed();
  }

  clear(): void {
    for (const notice of this.notices) if (notice.kind !== 'progress') this.dismiss(notice);
  }

  #tell(kind: Notice['kind'], message: string, actions: NotificationAction[]): Dispose {
    const messages = this.notices.filter((notice) => notice.kind !== 'progress');
    const replaced = messages.find((notice) => notice.message === message) ?? messages.at(-mostShown);
    if (replaced) this.dismiss(replaced);
    const notice = this.#add(kind, message, actions);
    const dismiss = (): void => this.dismiss(notice);
    if (kind === 'info' && actions.length === 0) this.#timers.set(notice, setTimeout(dismiss, fadeDelay));
    return dismiss;
  }

  #add(kind: Notice['kind'], message: string, actions: NotificationAction[]): Notice {
    const notice = { id: ++this.#lastId, kind, message, actions };
    this.notices = [...this.notices, notice];
    this.#changed();
    return notice;
  }
}
