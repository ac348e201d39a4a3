import type { EditorView } from '@codemirror/view';
import {
  createEmitter,
  keyBindings,
  messageOf,
  type Commands,
  type Documents,
  type Emitter,
  type ExtensionPoint,
  type Files,
  type Host,
  type KeyBinding,
  type PluginContext,
  type SettingStore,
  type Shape,
  type TextDocument,
} from '@shoal/core';
import { showThemes } from '../themes/show-themes.js';
import type { ThemeChoice } from '../themes/theme-choice.js';
import { EditorPane } from './editor-pane.js';
import { KeyDispatcher } from './key-dispatcher.js';
import { bindingsInForce, guardedBindings, userKeys } from './keymap.js';
import { NotificationList } from './notifications.js';
import type { OpenDialog, OpenMenu } from './overlays.js';
import { applyStyles } from './style-sheets.js';

/** The services that a {@link Shell} works with. */
export interface ShellServices {
  readonly commands: Commands;
  readonly documents: Documents;
  readonly files: Files;
  readonly host: Host;
  readonly preferences: SettingStore;
  readonly savedState: SettingStore;
}

/**
 * What the window and an embedded editor have in common: the view of the text, keys, and the open menu, dialogs and
 * notifications. All that is drawn from it is redrawn together, at each `refresh`.
 */
export abstract class Shell {
  readonly context: PluginContext;
  readonly services: ShellServices;
  readonly root: ShadowRoot;
  readonly redraws: Emitter = createEmitter();
  readonly notifications: NotificationList;
  /** Of a shell with several panes, the one in use. */
  editor: EditorPane;
  readonly keys: KeyDispatcher = new KeyDispatcher();
  readonly themes: ThemeChoice;
  dialogs: readonly OpenDialog[] = [];
  menu: OpenMenu | undefined;
  #keys: { defaults: unknown; own: unknown; inForce: KeyBinding[] } | undefined;
  readonly #addStyles: (styles: readonly string[]) => void;

  /** `chosenTheme` gives a theme's id. Call `themes.update()` when its answer changes. */
  constructor(
    context: PluginContext,
    services: ShellServices,
    root: ShadowRoot,
    chosenTheme: () => string | undefined,
  ) {
    this.context = context;
    this.services = services;
    this.root = root;
    this.notifications = new NotificationList(this.refresh);
    this.editor = new EditorPane(root, context);
    this.#addStyles = applyStyles(root, context);
    this.themes = showThemes(root, context, chosenTheme);
  }

  readonly refresh = (): void => this.redraws.emit();

  get theme(): 'light' | 'dark' {
    return this.themes.current.type;
  }

  abstract isPanelVisible(id: string): boolean;
  abstract setPanelVisible(id: string, visible: boolean): void;

  viewsOf(document: TextDocument): EditorView[] {
    return this.editor.document === document ? [this.editor.view!] : [];
  }

  closeDuplicate(_tab: { readonly id: string }): boolean {
    return false;
  }

  get bindings(): KeyBinding[] {
    const [defaults, own] = [this.itemsOf(keyBindings), this.services.preferences.get(userKeys)];
    if (this.#keys?.defaults !== defaults || this.#keys.own !== own)
      this.#keys = {
        defaults,
        own,
        inForce: bindingsInForce(guardedBindings(this.context.contributions(keyBindings)), own),
      };
    return this.#keys.inForce;
  }

  /** Adds the shell's own CSS to its root, where it yields to what plugins contribute. */
  addStyles(...styles: string[]): void {
    this.#addStyles(styles);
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

  /** Asks a contribution something while drawing. If it throws or its answer does not fit `shape`, the shell goes on. */
  ask<Item, Answer>(
    point: ExtensionPoint<Item>,
    item: Item,
    question: () => Answer,
    shape?: Shape,
  ): Answer | undefined {
    return this.context.contributions(point).call(item, question, { shape });
  }

  /** Puts the focus in the text, or else on the shell, so that keys keep working. */
  focusText(): void {
    (this.editor.view ?? this.root.querySelector<HTMLElement>('.shell'))?.focus();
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
