import type { Subscribe } from '../kernel/events.js';
import { defineExtensionPoint, type ExtensionPoint } from '../kernel/tokens.js';

/** A mark on the name of a file or folder, in the tree and on its tab. */
export interface FileDecoration {
  /** Up to three characters, shown after the name. */
  readonly badge?: string;
  /** The theme's colour for the name and the badge. */
  readonly color?: 'accent' | 'success' | 'warning' | 'danger' | 'muted';
  /** Says in words what the mark means, as a tooltip and to screen readers. */
  readonly tooltip?: string;
}

/** A source of marks. The badges and tooltips of all are shown, and the name takes the colour of the lowest rank. */
export interface FileDecorator {
  readonly rank?: number;
  /** Fires when `decorate` would answer differently. */
  readonly onChange?: Subscribe<unknown>;
  /** Asked at each redraw for each name in view, so it has to answer at once from what it already knows. */
  decorate(path: string, kind: 'file' | 'folder'): FileDecoration | undefined;
}

/** The marks on files. */
export const fileDecorations: ExtensionPoint<FileDecorator> = defineExtensionPoint('shoal.fileDecorations', {
  decorate: 'function',
});
