import type { PluginContext } from '@shoal/core';
import { chooseThemes, type ThemeChoice } from './theme-choice.js';
import { sheetOf } from './theme-sheet.js';

/**
 * Keeps a shell's root in the chosen theme or, while none is chosen, as light or dark as its host's `color-scheme`.
 *
 * No event says that an inherited `color-scheme` has changed, and its value does not say what `light dark` comes to.
 * So an unseen element has a colour that depends on it, and a transition that announces each change.
 */
export function showThemes(root: ShadowRoot, context: PluginContext, chosen: () => string | undefined): ThemeChoice {
  const probe = root.appendChild(document.createElement('span'));
  probe.style.cssText =
    'position:absolute;width:1px;height:1px;visibility:hidden;forced-color-adjust:none;' +
    'color:light-dark(#000,#fff);transition:color 1ms step-start';
  const pageType = (): 'light' | 'dark' => (getComputedStyle(probe).color.includes('255') ? 'dark' : 'light');
  const choice = chooseThemes(context, { chosen, pageType });

  const update = (): void => void choice.update();
  probe.addEventListener('transitionend', update);
  // An editor that was hidden, or not in the page, has had no transitions.
  const observer = new ResizeObserver(update);
  observer.observe(probe);
  context.onDispose(() => {
    observer.disconnect();
    probe.remove();
  });

  let shown: CSSStyleSheet | undefined;
  function show(): void {
    const others = root.adoptedStyleSheets.filter((sheet) => sheet !== shown);
    root.adoptedStyleSheets = [(shown = sheetOf(choice.current)), ...others];
  }
  choice.onChange(show);
  show();
  return choice;
}
