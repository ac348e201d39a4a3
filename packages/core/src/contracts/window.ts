import type { EditorView } from '@codemirror/view';
import type { Dispose } from '../kernel/events.js';
import { defineExtensionPoint, defineService, type ExtensionPoint, type ServiceToken } from '../kernel/tokens.js';
import type { Icon, KeyBinding } from './commands.js';
import type { TextDocument } from './documents.js';

/** One line of a menu that is made on the spot. */
export interface MenuEntry {
  readonly title: string;
  readonly icon?: Icon;
  readonly tooltip?: string;
  /** A key to show beside the title, written as in a key binding. */
  readonly key?: string;
  readonly disabled?: boolean;
  readonly checked?: boolean;
  /** A separator is drawn where the group changes. */
  readonly group?: string;
  /** Makes the entry a submenu. */
  readonly children?: readonly MenuEntry[];
  run?(): unknown;
}

/** A place in a menu. With neither `command` nor `entries`, it only sets the rank and group of the submenu at `path`. */
export interface MenuItem {
  /**
   * `main` (the default) is the menu bar. The context menus are `editor`, `tab` (its commands get the document),
   * `viewer-tab` (they get the tab) and `file-tree` (they get the path, and an array of all that are selected).
   * `welcome` is what an empty window offers. Any other id names one of the {@link menuBars}.
   */
  readonly menu?: string;
  /** The titles of the submenus that lead here. */
  readonly path?: readonly string[];
  /** The item appears once a command of this id exists. */
  readonly command?: string;
  readonly args?: readonly unknown[];
  /** Replaces the command's title. */
  readonly title?: string;
  /** A separator is drawn where the group changes. */
  readonly group?: string;
  readonly rank?: number;
  /** Makes entries each time that the menu opens. */
  entries?(): readonly MenuEntry[];
}

/** The items of the menu bar, the context menus and further bars. */
export const menus: ExtensionPoint<MenuItem> = defineExtensionPoint('shoal.menus', {
  'path?': ['string'],
  'title?': 'string',
  'args?': [],
});

/** A further menu bar above the text, filled by the {@link menus} items that name its id. */
export interface MenuBar {
  readonly id: string;
  readonly title: string;
  readonly rank?: number;
  visible?(): boolean;
}

/** Further menu bars. */
export const menuBars: ExtensionPoint<MenuBar> = defineExtensionPoint('shoal.menuBars', { id: 'string' });

/** A button on a toolbar. */
export interface ToolbarItem {
  /** `main` (the default), or the id of the panel in whose header the button stands. */
  readonly toolbar?: string;
  readonly command: string;
  readonly args?: readonly unknown[];
  /** A separator is drawn where the group changes. */
  readonly group?: string;
  readonly rank?: number;
}

/** Toolbar buttons. */
export const toolbars: ExtensionPoint<ToolbarItem> = defineExtensionPoint('shoal.toolbars', {
  command: 'string',
  'args?': [],
});

/** Fills an element, with any UI library or none. What it returns is called when the element goes away. */
export type Render = (element: HTMLElement) => Dispose | void | Promise<Dispose | void>;

/** A part of the window. It is rendered when first shown. */
export interface Panel {
  readonly id: string;
  readonly title: string;
  readonly icon?: Icon;
  /** `side`, `right` and `bottom` show one panel at a time; `top` panels are bars, all shown until hidden. */
  readonly location: 'side' | 'right' | 'bottom' | 'top';
  readonly rank?: number;
  readonly render: Render;
  /** For a `top` panel: asked at each redraw. While it gives false, the bar takes no room. */
  applies?(): boolean;
}

/** The window's panels. */
export const panels: ExtensionPoint<Panel> = defineExtensionPoint('shoal.panels', {
  id: 'string',
  title: 'string',
  location: 'string',
  render: 'function',
  'icon?': [[]],
});

/** A piece of the status bar. */
export interface StatusItem {
  readonly id: string;
  /** Says what the item shows, as its tooltip and to screen readers. */
  readonly title: string;
  /** Run on a click. */
  readonly command?: string;
  /** The default is `right`. */
  readonly side?: 'left' | 'right';
  readonly rank?: number;
  /** Read at each redraw. `undefined` hides the item. */
  text(): string | undefined;
}

/** The items of the status bar. */
export const statusItems: ExtensionPoint<StatusItem> = defineExtensionPoint('shoal.statusItems', { text: 'function' });

/** CSS for a plugin's own elements. It applies inside the window's shadow root only. */
export const styleSheets: ExtensionPoint<string> = defineExtensionPoint('shoal.styleSheets', 'string');

/** The window. It is missing on the command line, so inject it with `optional` or `lazy`. */
export interface Workbench {
  /** The view of the active document. In a split window, that is the focused half's. */
  readonly view: EditorView | undefined;
  /** The theme in force, after "follow the system" is resolved. */
  readonly theme: 'light' | 'dark';
  /** The keys in force, the user's own included, each spelt in its one normal way. */
  readonly keyBindings: readonly KeyBinding[];
  /** The views that show a document, the focused one first. The two halves of a split window share its one state. */
  viewsOf?(document: TextDocument): readonly EditorView[];
  /** Takes a tab out of the focused half, if the other half has it too. Says whether it did. */
  closeDuplicate?(tab: { readonly id: string }): boolean;
  isPanelVisible(id: string): boolean;
  setPanelVisible(id: string, visible: boolean): void;
  /** Opens a menu at a point of the viewport: the given entries, or a contributed menu whose commands get `args`. */
  showMenu(at: { x: number; y: number }, menu: readonly MenuEntry[] | string, ...args: unknown[]): void;
  /** Redraws menus, toolbars and status items. Changes to documents, preferences and contributions do so already. */
  refresh(): void;
}

/** The token of the {@link Workbench} service. */
export const Workbench: ServiceToken<Workbench> = defineService('shoal.workbench');
