import { defineExtensionPoint, type ExtensionPoint, type Icon } from '@shoal/core';
import type { ElementDialog, Wizard } from '../engine/dialogs/declarations.js';
import type { Insertion, MarkupStyle } from '../engine/markup.js';

/** What tags and dialogs share. Each becomes a command. */
export interface HtmlToolBase {
  /** The id of the command. */
  readonly id: string;
  /** That of a dialog ends in "…". */
  readonly title: string;
  readonly icon?: Icon | undefined;
  /** Its place in the menu bar, such as `['Tags', 'Misc']`. */
  readonly menu?: readonly string[] | undefined;
  /** As in a key binding. */
  readonly key?: string | undefined;
  readonly rank?: number;
}

/** Fixed markup to insert. */
export interface HtmlTag extends HtmlToolBase {
  /**
   * Lower-case HTML, with `‸` for the selection. Its case and its empty elements are made to fit the preferences.
   * What a function gives is inserted as it is.
   */
  readonly markup: string | ((style: MarkupStyle) => Insertion);
  /** Stands in for `markup` in XHTML. */
  readonly xhtml?: string | undefined;
}

/** A dialog that writes markup, with a preview. */
export interface HtmlDialog extends HtmlToolBase {
  /** The elements, in lower case, for which Edit tag uses this dialog. Of two dialogs, the lower rank wins. */
  readonly edits?: readonly string[] | undefined;
  /** Gives the declaration, which may be loaded on first use. */
  load(): ElementDialog | Wizard | Promise<ElementDialog | Wizard>;
}

/** The tags and dialogs of the HTML tools. */
export const htmlTools: ExtensionPoint<HtmlTag | HtmlDialog> = defineExtensionPoint('shoal.htmlTools', {
  id: 'string',
  title: 'string',
  'menu?': ['string'],
  'key?': 'string',
  'icon?': [[]],
  'edits?': [],
});

/** A button of the HTML toolbar. */
export interface HtmlButton {
  /** The title of its tab. A new title makes a new tab. */
  readonly tab: string;
  /** Any command. The button appears once that exists. */
  readonly command: string;
  /** Shown if the command has no icon. The default is the command's title. */
  readonly label?: string | undefined;
  /** The title of the pop-up that holds the button. */
  readonly popUp?: string | undefined;
  /** A separator is drawn where the group changes. */
  readonly group?: string;
  /** Orders the buttons, and the tabs by their first buttons. The built-in ones have 50. */
  readonly rank?: number;
}

/** The buttons of the HTML toolbar. */
export const htmlButtons: ExtensionPoint<HtmlButton> = defineExtensionPoint('shoal.htmlButtons', {
  tab: 'string',
  command: 'string',
  'label?': 'string',
  'popUp?': 'string',
});
