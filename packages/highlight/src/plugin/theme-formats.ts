import { defineExtensionPoint, type ExtensionPoint, type Theme } from '@shoal/core';

/** A kind of theme file, for `shoal highlight --theme`. It is asked only when that option is given. */
export interface ThemeFormat {
  /** The themes of this kind in the settings folder. */
  installed(): Promise<readonly Theme[]>;
  /** The themes in a file or folder, and none if it is missing or of another kind. A faulty one throws. */
  describe(path: string): Promise<readonly Theme[]>;
}

/** Readers of theme files. */
export const themeFormats: ExtensionPoint<ThemeFormat> = defineExtensionPoint('shoal.themeFormats', {
  installed: 'function',
  describe: 'function',
});
