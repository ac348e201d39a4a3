import type { Extension } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import type { Kernel, Override, PluginSet, Subscribe, TextDocument } from '@shoal/core';

/** What can be changed while an editor runs. */
export interface EditorSettings {
  /** A language's name, extension or id, such as `HTML`, `py` or `bflang:PHP`. Without one, the text is plain. */
  readonly language?: string | undefined;
  /** Neither the user nor a command can change the text. Setting `value` still does. */
  readonly readOnly?: boolean | undefined;
  /** Read-only, dimmed and out of the focus order. */
  readonly disabled?: boolean | undefined;
  /** A theme's id, such as `light`, `dark` or `high-contrast`. The default follows the page's `color-scheme`. */
  readonly theme?: string | undefined;
  /** Shown while there is no text. */
  readonly placeholder?: string | undefined;
  /** The name for screen readers. */
  readonly label?: string | undefined;
  /** Values of preferences by their ids, such as `{ 'editing.wrapLines': true }`. */
  readonly preferences?: Readonly<Record<string, unknown>> | undefined;
  /** CodeMirror extensions, which take precedence over those of plugins. */
  readonly extensions?: Extension | undefined;
}

/** The argument of {@link createEditor}. */
export interface EditorOptions extends EditorSettings {
  /** The editor is appended to this. It fills a parent that has a height, and otherwise grows with its text. */
  readonly parent: Element | ShadowRoot;
  readonly value?: string | undefined;
  /** Further features. Files and settings are kept in memory, unless a host is among them. */
  readonly plugins?: PluginSet | undefined;
  /** Hides or replaces what plugins contribute. */
  readonly overrides?: readonly Override[] | undefined;
}

/** One text in a page. */
export interface Editor {
  /** The text, in which every line break is `\n`. Setting another empties the undo history, as in a `<textarea>`. */
  value: string;
  /** Fires with the new value after each edit, but not when `value` is set. */
  readonly onChange: Subscribe<string>;
  readonly kernel: Kernel;
  readonly document: TextDocument;
  readonly view: EditorView;
  /** Changes the settings that are named, and keeps the rest. */
  configure(this: void, settings: EditorSettings): void;
  /** Runs a command, such as `edit.undo`. */
  run(this: void, command: string, ...args: unknown[]): Promise<unknown>;
  focus(this: void): void;
  /** Takes the editor out of the page at once, and settles when its plugins have stopped. */
  dispose(this: void): Promise<void>;
}
