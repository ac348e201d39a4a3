import { styleSheets, type PluginContext } from '@shoal/core';
import { controlStyles } from '@shoal/ui';
import { overlayStyles } from './overlays.js';
import { windowStyles } from './window.js';

/** Gives the window's shadow root its own styles, and keeps those that plugins contribute up to date. */
export function applyStyles(root: ShadowRoot, context: PluginContext): void {
  const [own, contributed] = [new CSSStyleSheet(), new CSSStyleSheet()];
  const sheets = context.contributions(styleSheets);
  const update = (): void => contributed.replaceSync(sheets.items.join('\n'));
  own.replaceSync(controlStyles + windowStyles + overlayStyles);
  root.adoptedStyleSheets = [own, contributed];
  sheets.onChange(update);
  update();
}
