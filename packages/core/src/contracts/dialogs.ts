import type { Dispose, Subscribe } from '../kernel/events.js';
import { defineService, type ServiceToken } from '../kernel/tokens.js';
import type { Fields, ValuesOf } from './fields.js';

/** A dialog made of declared fields. */
export interface FormDialog<Of extends Fields> {
  readonly title: string;
  readonly message?: string;
  readonly fields: Of;
  /** The default is "OK". */
  readonly submitLabel?: string;
  /** Text or an element to show below the fields, made anew after each edit. */
  preview?(values: ValuesOf<Of>): string | Node | Promise<string | Node>;
  /** Says what is wrong with the values, which keeps the dialog open. */
  validate?(values: ValuesOf<Of>): string | undefined;
  /** Fills in other fields after the user edited one. */
  onEdit?(
    name: keyof Of,
    values: ValuesOf<Of>,
  ): Partial<ValuesOf<Of>> | undefined | Promise<Partial<ValuesOf<Of>> | undefined>;
}

/** A question. A Cancel button is added to the choices, of which the first is the default. */
export interface Question<Choice extends string> {
  readonly title: string;
  readonly message: string;
  readonly choices: readonly Choice[];
}

/** A line in a list to pick from. */
export interface PickItem {
  readonly title: string;
  readonly detail?: string;
  /** A key to show, written as in a key binding. */
  readonly key?: string;
  /** Marks the value in force. */
  readonly current?: boolean;
}

/** How a list to pick from behaves. */
export interface PickOptions<Item> {
  /** Called with each item that the user moves to, so that it can be previewed. */
  onHighlight?(item: Item): void;
  /** Finds the items for what is typed, best first. The given items are then only shown until its first answer. */
  readonly search?: ((query: string) => readonly Item[] | Promise<readonly Item[]>) | undefined;
  /** Fires when `search` should be asked again. */
  readonly onChange?: Subscribe | undefined;
}

/** What a file chooser is for. */
export interface FileChoice {
  readonly title: string;
  /** The folder to begin in. */
  readonly folder?: string | undefined;
  /** With their dots. Other files are not shown. */
  readonly extensions?: readonly string[] | undefined;
}

/** A dialog that fills itself. */
export interface CustomDialog {
  readonly title: string;
  /** Set to false to let the user go on editing. */
  readonly modal?: boolean;
  /** The default is `medium`; a `large` dialog has a fixed height and no padding. */
  readonly size?: 'small' | 'medium' | 'large';
  /** Closes the dialog when aborted. */
  readonly signal?: AbortSignal;
  render(element: HTMLElement, close: () => void): Dispose | void | Promise<Dispose | void>;
}

/** Asks the user. A cancelled dialog gives `undefined`, as every dialog does on the command line. */
export interface Dialogs {
  form<const Of extends Fields>(dialog: FormDialog<Of>): Promise<ValuesOf<Of> | undefined>;
  ask<const Choice extends string>(question: Question<Choice>): Promise<Choice | undefined>;
  /** Shows a list that narrows as the user types. */
  pick<Item extends PickItem>(
    title: string,
    items: readonly Item[],
    options?: PickOptions<Item>,
  ): Promise<Item | undefined>;
  /** Chooses existing files. */
  chooseFiles(choice: FileChoice & { readonly multiple?: boolean }): Promise<readonly string[] | undefined>;
  /** Chooses where to write, and asks before an existing file is chosen. */
  chooseSavePath(choice: FileChoice & { readonly name?: string }): Promise<string | undefined>;
  /** Settles when the dialog has closed. */
  show(dialog: CustomDialog): Promise<void>;
}

/** The token of the {@link Dialogs} service. */
export const Dialogs: ServiceToken<Dialogs> = defineService('shoal.dialogs');

/** A button on a notification. */
export interface NotificationAction {
  readonly title: string;
  run(): unknown;
}

/** The handle of a long task. */
export interface Progress {
  /** Aborted when the user cancels. */
  readonly signal: AbortSignal;
  /** `fraction` runs from 0 to 1. */
  report(this: void, fraction: number, detail?: string): void;
}

/** Tells the user. What a method returns takes the message away. */
export interface Notifications {
  /** Fades by itself, unless it has actions. */
  info(message: string, ...actions: NotificationAction[]): Dispose;
  warn(message: string, ...actions: NotificationAction[]): Dispose;
  error(message: string, ...actions: NotificationAction[]): Dispose;
  /** Shows a progress bar with a Cancel button while `task` runs. */
  progress<Result>(title: string, task: (progress: Progress) => Promise<Result>): Promise<Result>;
}

/** The token of the {@link Notifications} service. */
export const Notifications: ServiceToken<Notifications> = defineService('shoal.notifications');
