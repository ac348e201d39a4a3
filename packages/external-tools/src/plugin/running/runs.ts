import type { Notifications } from '@shoal/core';

/** A run that is over by then shows no progress notice. */
const quietTime = 400;

/** The runs in progress. */
export class Runs {
  readonly #running = new Map<AbortController, Promise<unknown>>();
  readonly #notifications: Notifications;
  readonly #changed: () => void;

  constructor(notifications: Notifications, changed: () => void) {
    this.#notifications = notifications;
    this.#changed = changed;
  }

  get isBusy(): boolean {
    return this.#running.size > 0;
  }

  /** With a `title`, a task that lasts gets a notice with a Cancel button. */
  async track<Result>(
    title: string | undefined,
    task: (controller: AbortController) => Promise<Result>,
  ): Promise<Result> {
    const controller = new AbortController();
    const result = task(controller);
    const announce = (): void =>
      void this.#notifications.progress(`Running ${title}…`, ({ signal }) => {
        const cancel = (): void => controller.abort();
        signal.addEventListener('abort', cancel);
        return Promise.allSettled([result]).then(() => signal.removeEventListener('abort', cancel));
      });
    const timer = title === undefined ? undefined : setTimeout(announce, quietTime);
    this.#running.set(controller, result);
    this.#changed();
    try {
      return await result;
    } finally {
      clearTimeout(timer);
      this.#running.delete(controller);
      this.#changed();
    }
  }

  async stopAll(): Promise<void> {
    for (const controller of this.#running.keys()) controller.abort();
    await Promise.allSettled(this.#running.values());
  }
}
