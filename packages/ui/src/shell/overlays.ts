import type { MenuEntry } from '@shoal/core';
import type { VNode } from 'preact';

/** A dialog that is on the screen. */
export interface OpenDialog {
  readonly title: string;
  readonly modal: boolean;
  /** A `picker` hangs from the top, has no title bar, and closes at a click outside. */
  readonly size: 'small' | 'medium' | 'large' | 'picker';
  readonly content: VNode;
  cancel(this: void): void;
  /** Set once the dialog is drawn. */
  element?: HTMLDialogElement;
}

/** The menu that is on the screen. */
export interface OpenMenu {
  readonly entries: readonly MenuEntry[];
  readonly label: string;
  /** The menu opens below this. */
  readonly anchor: DOMRect;
  /** Gets the focus back; without it, the text does. */
  readonly returnTo: HTMLElement | null;
  /** For a menu of a bar: which one it is, and how to open its neighbours. */
  readonly bar?: { readonly id: string; readonly index: number; step(by: number): void };
}
