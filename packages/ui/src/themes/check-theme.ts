import { EditorState } from '@codemirror/state';
import type { LoadedTheme, Theme, ThemeLooks } from '@shoal/core';

function checkObject(place: string, value: unknown): void {
  if (typeof value !== 'object' || value === null) throw new Error(`${place} must be an object`);
}

function checkColour(place: string, value: unknown): void {
  if (value === undefined) return;
  // Only a browser can tell which strings are colours.
  const isColour = typeof value === 'string' && (typeof CSS === 'undefined' || CSS.supports('color', value));
  if (!isColour) throw new Error(`${place} is not a colour: ${JSON.stringify(value)}`);
}

/** Joins a theme with what it loaded. It throws at the first part that cannot be shown, and names that part. */
export function checkedTheme({ id, title, type }: Theme, looks: ThemeLooks): LoadedTheme {
  if (type !== 'light' && type !== 'dark') throw new Error('its type must be "light" or "dark"');
  checkObject('what it loads', looks);
  const { colors = {}, styles = {}, extension = [] } = looks;
  checkObject('colors', colors);
  checkObject('styles', styles);
  for (const [name, colour] of Object.entries(colors)) checkColour(`colors.${name}`, colour);
  for (const [name, look] of Object.entries(styles)) {
    checkObject(`styles.${name}`, look);
    checkColour(`styles.${name}.color`, look.color);
    checkColour(`styles.${name}.background`, look.background);
  }
  // CodeMirror throws at what is no extension. Here that is the theme's fault, and not some document's.
  EditorState.create({ extensions: extension });
  return { id, title, type, colors, styles, extension };
}
