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

/**
 * Gives a shell's root its own CSS, which the result adds to, and after that the CSS that plugins contribute. Each has a
 * sheet to itself, so that a brace that one leaves open does not swallow the rules of the next.
 */
export function applyStyles(root: ShadowRoot, context: PluginContext): (styles: readonly string[]) => void {
  const list = context.contributions(styleSheets);
  const own = [shellStyles];
  let applied: CSSStyleSheet[] = [];
  function update(): void {
    const others = root.adoptedStyleSheets.filter((sheet) => !applied.includes(sheet));
    applied = [...own, ...list.items].map(sharedSheet);
    root.adoptedStyleSheets = [...others, ...applied];
  }
  root.adoptedStyleSheets = [];
  list.onChange(update);
  update();
  return (styles) => {
    own.push(...styles);
    update();
  };
}
