import type { Subscribe } from '../kernel/events.js';
import { defineExtensionPoint, defineService, type ExtensionPoint, type ServiceToken } from '../kernel/tokens.js';

/** The SVG elements of a 24 × 24 stroked icon. The icons of the `lucide` package have this shape. */
export type Icon = readonly (readonly [
  tag: string,
  attributes: Readonly<Record<string, string | number | undefined>>,
])[];

/** Something that the user can do. Menus, toolbars and keys refer to it by id. */
export interface Command {
  readonly id: string;
  /** Ends in "…" if the command asks for more before it acts. */
  readonly title: string;
  /** Shown before the title in the command palette. */
  readonly category?: string;
  readonly icon?: Icon;
  /** The command is hidden while one of these services is missing. */
  readonly needs?: readonly ServiceToken<unknown>[];
  /** Set to false for a command that makes no sense without arguments. */
  readonly inPalette?: boolean;
  /** Of two commands with one id, the lower rank wins. */
  readonly rank?: number;
  /** Returns {@link declined}, at once, to pass the key that ran it on to the next binding or to the text. */
  run(...args: unknown[]): unknown;
  enabled?(...args: unknown[]): boolean;
  /** Makes the command a switch. */
  checked?(...args: unknown[]): boolean;
}

/** What a command returns to say that it did nothing, and leaves its key to others. */
export const declined: unique symbol = Symbol.for('shoal.declined');

/** The editor's commands. */
export const commands: ExtensionPoint<Command> = defineExtensionPoint('shoal.commands', {
  id: 'string',
  run: 'function',
  'title?': 'string',
  'icon?': [[]],
  'needs?': [{ id: 'string' }],
});

/** Finds and runs commands. */
export interface Commands {
  /** The commands that are not hidden. */
  readonly all: readonly Command[];
  /** Fires after each run. */
  readonly onDidRun: Subscribe<string>;
  get(id: string): Command | undefined;
  /** Runs a command if it is enabled. Rejects if it is unknown or throws. */
  run(id: string, ...args: unknown[]): Promise<unknown>;
  /** As `run`, but gives `undefined` at once if the command is disabled or has {@link declined}. */
  tryRun?(id: string, ...args: unknown[]): Promise<unknown> | undefined;
}

/** The token of the {@link Commands} service. */
export const Commands: ServiceToken<Commands> = defineService('shoal.commands');

/** A default key for a command. Users can change it. */
export interface KeyBinding {
  /**
   * As in CodeMirror: `Mod-s`, `Shift-Alt-n`, `F3`, or a sequence such as `Mod-k Mod-c`.
   * `Mod` is Cmd on a Mac and Ctrl elsewhere.
   */
  readonly key: string;
  /**
   * The key on a Mac, or `null` for none. Without this, `Alt-n` becomes `Cmd-Ctrl-n` there, since Option with a
   * character types, and a key that the system keeps, such as `Mod-h`, is left out.
   */
  readonly mac?: string | null;
  readonly command: string;
  readonly args?: readonly unknown[];
  /** With `editor`, the key works only while the text has the focus. */
  readonly scope?: 'editor';
  /** The browser acts on this key itself, as on `Mod-c`, so it is only shown. */
  readonly native?: boolean;
  /** Bindings of one key are tried by rank, until one has a command that is enabled and does not decline. */
  readonly rank?: number;
  /** Asked at each press of the key. Unless it gives `true`, the binding is passed over. */
  when?(): boolean;
}

/** The editor's default keys. */
export const keyBindings: ExtensionPoint<KeyBinding> = defineExtensionPoint('shoal.keyBindings', {
  key: 'string',
  command: 'string',
  'mac?': 'string',
  'args?': [],
});
