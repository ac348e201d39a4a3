import { styleSheets, type PluginContext } from '@shoal/core';
import { shellStyles } from '../styles/shell.js';

const sheets = new Map<string, CSSStyleSheet>();

/** Parses CSS once, however many editors on the page use it. */
export function sharedSheet(css: string): CSSStyleSheet {
  let sheet = sheets.get(css);
  if (!sheet) {
    sheets.set(css, (sheet = new CSSStyleSheet()));
    sheet.replaceSync(css);
  }
  return sheet;
}

/** Gives a shell's root its colours and, as its last sheet, the CSS that plugins contribute. */
export function applyStyles(root: ShadowRoot, context: PluginContext): void {
  const contributed = new CSSStyleSheet();
  const list = context.contributions(styleSheets);
  const update = (): void => contributed.replaceSync(list.items.join('\n'));
  root.adoptedStyleSheets = [sharedSheet(shellStyles), contributed];
  list.onChange(update);
  update();
}
