import type { Dispose, Notifications } from '@shoal/core';
import type { MessageActionItem, ShowMessageRequestParams } from 'vscode-languageserver-protocol';

/** A message stays for at least this long. What comes meanwhile is only logged. */
const shortestStay = 5000;
/** The server is not left waiting for a choice any longer than this. */
const longestWait = 30_000;

/** Shows what a server wants the user to read, one message at a time. */
export class ServerMessages {
  readonly #title: string;
  readonly #notifications: Notifications;
  #withdraw: Dispose | undefined;
  #shownAt = -Infinity;

  constructor(title: string, notifications: Notifications) {
    this.#title = title;
    this.#notifications = notifications;
  }

  async show({ type, message, actions = [] }: ShowMessageRequestParams): Promise<MessageActionItem | undefined> {
    const level = (['error', 'warn', 'info'] as const)[type - 1];
    // Servers announce their versions and the like as information.
    if (!level || (level === 'info' && actions.length === 0) || performance.now() - this.#shownAt < shortestStay)
      return undefined;
    this.clear();
    this.#shownAt = performance.now();
    return new Promise((resolve) => {
      const buttons = actions
        .slice(0, 4)
        .map((action) => ({ title: action.title.slice(0, 40), run: () => resolve(action) }));
      const dismiss = this.#notifications[level](`${this.#title}: ${message.slice(0, 400)}`, ...buttons);
      const timer = buttons.length > 0 ? setTimeout(() => this.clear(), longestWait) : resolve(undefined);
      this.#withdraw = () => {
        if (timer) clearTimeout(timer);
        dismiss();
        resolve(undefined);
      };
    });
  }

  clear(): void {
    this.#withdraw?.();
    this.#withdraw = undefined;
  }
}
