import type { PluginSet } from '@shoal/core';
import { goToFilePlugin } from './finding/go-to-file-plugin.js';
import { keysPlugin } from './plugins/keys-plugin.js';
import { palettePlugin } from './plugins/palette-plugin.js';
import { pluginsPanelPlugin } from './plugins/plugins-panel-plugin.js';
import { preferencesPlugin } from './plugins/preferences-plugin.js';
import { themePickerPlugin } from './plugins/theme-picker-plugin.js';
import { viewMenuPlugin } from './plugins/view-menu-plugin.js';
import { zoomPlugin } from './plugins/zoom-plugin.js';
import { fileTreePlugin } from './tree/file-tree-plugin.js';
import { comparisonPlugin } from './viewers/comparison-plugin.js';
import { imagePlugin } from './viewers/image-plugin.js';
import { windowPlugin } from './window/window-plugin.js';

/** The argument of {@link workbench}. */
export interface WorkbenchOptions {
  /** The window fills this element. In the page's `body` it also takes the focus and sets the page's title. */
  readonly parent: HTMLElement;
}

/**
 * The window, which provides `Workbench`, `Dialogs`, `Notifications`, `Themes` and `Viewers`, with the View menu, the
 * file tree, Go to file, the command palette, the Preferences dialog, the key editor, the Plugins panel, the theme
 * picker, zoom, the image viewer and `Comparisons`.
 */
export function workbench({ parent }: WorkbenchOptions): PluginSet {
  return [
    windowPlugin(parent),
    viewMenuPlugin,
    fileTreePlugin,
    goToFilePlugin,
    palettePlugin,
    preferencesPlugin,
    keysPlugin,
    pluginsPanelPlugin,
    themePickerPlugin,
    zoomPlugin,
    imagePlugin,
    comparisonPlugin,
  ];
}
