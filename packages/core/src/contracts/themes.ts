import type { Extension } from '@codemirror/state';
import type { Subscribe } from '../kernel/events.js';
import { defineExtensionPoint, defineService, type ExtensionPoint, type ServiceToken } from '../kernel/tokens.js';

/** A colour of the window or the text. CSS knows it as `--shoal-` and this name. */
export type ThemeColor =
  | 'background'
  | 'surface'
  | 'raised'
  | 'text'
  | 'muted'
  | 'border'
  | 'border-strong'
  | 'hover'
  | 'selected'
  | 'accent'
  | 'on-accent'
  | 'danger'
  | 'warning'
  | 'success'
  | 'active-line'
  | 'text-selection'
  | 'match';

/** How the text of one highlighting style is drawn. */
export interface StyleLook {
  readonly color?: string;
  readonly background?: string;
  readonly bold?: boolean;
  readonly italic?: boolean;
  readonly underline?: boolean;
}

/** What a theme changes. All that it leaves out stays as in the built-in theme of its type. */
export interface ThemeLooks {
  /** CSS colours. */
  readonly colors?: Readonly<Partial<Record<ThemeColor, string>>>;
  /** By the name of one of the 26 highlighting styles, such as `keyword` or `comment`. */
  readonly styles?: Readonly<Record<string, StyleLook>>;
  /** Added to each document while the theme is in force, for what colours and styles cannot say. */
  readonly extension?: Extension;
}

/** A theme: cheap to list, and loaded on first use. */
export interface Theme {
  /** Unique and stable, since the user's choice is stored by it. Of two with one id, the lower rank wins. */
  readonly id: string;
  readonly title: string;
  readonly type: 'light' | 'dark';
  readonly rank?: number;
  load(): ThemeLooks | Promise<ThemeLooks>;
}

/** The themes to choose from. Built in are `light`, `dark` and `high-contrast`. */
export const themes: ExtensionPoint<Theme> = defineExtensionPoint('shoal.themes', {
  id: 'string',
  title: 'string',
  type: 'string',
  load: 'function',
});

/** A theme with its looks. */
export interface LoadedTheme extends ThemeLooks, Pick<Theme, 'id' | 'title' | 'type'> {}

/** The theme of one editor. Each editor on a page has its own. */
export interface Themes {
  readonly all: readonly Theme[];
  /** The theme in force. Until the chosen one has loaded, this is the one before it. */
  readonly current: LoadedTheme;
  /** Fires when `current` changes. The {@link editorExtensions} are then asked again. */
  readonly onChange: Subscribe;
  /** Shows a theme without choosing it, until a call with `undefined`. Settles when it shows or has failed. */
  preview(id: string | undefined): Promise<void>;
}

/** The token of the {@link Themes} service. It is missing on the command line. */
export const Themes: ServiceToken<Themes> = defineService('shoal.themeService');
