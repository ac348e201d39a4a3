import type { LoadedTheme } from '@shoal/core';
import { variablesOf } from './variables.js';

const sheets = new WeakMap<LoadedTheme, CSSStyleSheet>();

/**
 * The style sheet that shows a theme in a shell's root. A variable that the page sets, on the shell's host or anywhere
 * above it, wins: the host copies what it inherits to a second name, and the theme's value is only that name's fallback.
 */
export function sheetOf(theme: LoadedTheme): CSSStyleSheet {
  let sheet = sheets.get(theme);
  if (sheet) return sheet;
  sheets.set(theme, (sheet = new CSSStyleSheet()));
  sheet.replaceSync(`:host {} .shell { color-scheme: ${theme.type} }`);
  const [host, shell] = [...sheet.cssRules] as [CSSStyleRule, CSSStyleRule];
  for (const [name, value] of variablesOf(theme)) {
    host.style.setProperty(`--shoal-page-${name}`, `var(--shoal-${name})`);
    shell.style.setProperty(`--shoal-${name}`, `var(--shoal-page-${name}, ${value})`);
  }
  return sheet;
}
