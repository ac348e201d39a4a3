import {
  createEmitter,
  keyBindings,
  messageOf,
  panels,
  type Commands,
  type Documents,
  type Emitter,
  type ExtensionPoint,
  type Files,
  type Host,
  type KeyBinding,
  type PluginContext,
  type SettingStore,
} from '@shoal/core';
import { EditorPane } from './editor-pane.js';
import { bindingsInForce, userKeys } from './keymap.js';
import { Layout } from './layout.js';
import { NotificationList } from './notifications.js';
import type { OpenDialog, OpenMenu } from './overlays.js';
import { themePreference } from './settings.js';

export interface WindowServices {
  readonly commands: Commands;
  readonly documents: Documents;
  readonly files: Files;
  readonly host: Host;
  readonly preferences: SettingStore;
  readonly savedState: SettingStore;
}

/** All that the window's components draw from. They are redrawn together, at each `refresh`. */
export class WindowModel {
  readonly context: PluginContext;
  readonly services: WindowServices;
  readonly root: ShadowRoot;
  readonly redraws: Emitter = createEmitter();
  readonly prefersDark: MediaQueryList = matchMedia('(prefers-color-scheme: dark)');
  readonly notifications: NotificationList;
  readonly layout: Layout;
  readonly editor: EditorPane;
  dialogs: readonly OpenDialog[] = [];
  menu: OpenMenu | undefined;
  /** Whether this window, of all on the page, had the focus last. */
  hasFocus = false;
  #keys: { defaults: unknown; own: unknown; inForce: KeyBinding[] } | undefined;
  readonly #reported = new Set<string>();

  constructor(context: PluginContext, services: WindowServices, root: ShadowRoot) {
    this.context = context;
    this.services = services;
    this.root = root;
    this.notifications = new NotificationList(this.refresh);
    this.layout = new Layout(context.contributions(panels), services.savedState, this.refresh);
    this.editor = new EditorPane(root);
  }

  readonly refresh = (): void => this.redraws.emit();

  get theme(): 'light' | 'dark' {
    const chosen = this.services.preferences.get(themePreference);
    return chosen !== 'system' ? chosen : this.prefersDark.matches ? 'dark' : 'light';
  }

  get bindings(): KeyBinding[] {
    const [defaults, own] = [this.itemsOf(keyBindings), this.services.preferences.get(userKeys)];
    if (this.#keys?.defaults !== defaults || this.#keys.own !== own)
      this.#keys = { defaults, own, inForce: bindingsInForce(defaults, own) };
    return this.#keys.inForce;
  }

  itemsOf<Item>(point: ExtensionPoint<Item>): readonly Item[] {
    return this.context.contributions(point).items;
  }

  /** Does what the user asked for, and shows a failure. */
  attempt(action: () => unknown): void {
    (async () => action())()
      .catch((error: unknown) => this.notifications.error(messageOf(error)))
      .finally(this.refresh);
  }

  run(command: string, args: readonly unknown[] = []): void {
    this.attempt(() => this.services.commands.run(command, ...args));
  }

  /** Asks a contribution something while drawing. If it throws, its plugin is named once and the window goes on. */
  ask<Item, Answer>(point: ExtensionPoint<Item>, item: Item, question: () => Answer): Answer | undefined {
    try {
      return question();
    } catch (error) {
      const message = `"${this.context.contributions(point).ownerOf(item)}" failed: ${messageOf(error)}`;
      if (!this.#reported.has(message)) queueMicrotask(() => this.notifications.error(message));
      this.#reported.add(message);
      return undefined;
    }
  }

  /** Puts the focus in the text, or else on the window, so that keys keep working. */
  focusText(): void {
    (this.editor.view ?? this.root.querySelector<HTMLElement>('.window'))?.focus();
  }

  openMenu(menu: Omit<OpenMenu, 'returnTo'>): void {
    const focused = this.root.activeElement as HTMLElement | null;
    const returnTo = this.menu ? this.menu.returnTo : focused?.closest('[role=menubar]') ? null : focused;
    this.menu = { ...menu, returnTo };
    this.refresh();
  }

  closeMenu(): void {
    if (!this.menu) return;
    const { returnTo } = this.menu;
    this.menu = undefined;
    if (returnTo?.isConnected && returnTo !== this.editor.view?.contentDOM) returnTo.focus();
    else this.focusText();
    this.refresh();
  }
}
