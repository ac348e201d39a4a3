import type { ThemeColor } from '@shoal/core';
import { channelsOf, hexOf, isDark, luminanceOf } from '@shoal/highlight/rules';

/** `#rrggbb` or `#rrggbbaa`, if the value is a colour as VS Code's themes write them. */
export function hexIn(value: unknown): string | undefined {
  if (typeof value !== 'string' || !/^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.test(value)) return undefined;
  return (value.length > 5 ? value : value.replace(/\w/g, '$&$&')).toLowerCase();
}

function mix(ground: string, colour: string, share: number): string {
  const upper = channelsOf(colour);
  return hexOf(channelsOf(ground).map((value, index) => value + (upper[index]! - value) * share));
}

const alphaOf = (colour: string): number => parseInt(colour.slice(7) || 'ff', 16) / 255;

/** What a colour that may be translucent comes to on a ground. */
export const over = (ground: string, colour: string): string => mix(ground, colour, alphaOf(colour));

function contrastOf(a: string, b: string): number {
  const [one, other] = [luminanceOf(a) + 0.05, luminanceOf(b) + 0.05];
  return Math.max(one / other, other / one);
}

/**
 * Shoal's window has one colour of text on all its grounds, where VS Code has one for each. So a theme's colour is taken
 * only where that text is readable on it, and what is missing is mixed from the editor's two colours.
 */
export function windowColours(
  colours: Readonly<Record<string, unknown>>,
  background: string,
  text: string,
): Partial<Record<ThemeColor, string>> {
  const first = (keys: string, fits: (shown: string) => boolean): string | undefined =>
    keys
      .split(' ')
      .map((key) => hexIn(colours[key]))
      .find((colour) => colour !== undefined && fits(over(background, colour)));
  const solid = (colour: string | undefined): string | undefined => colour && over(background, colour);
  const enough = Math.min(4.5, 0.8 * contrastOf(text, background));
  const bearsText = (shown: string): boolean => contrastOf(text, shown) >= enough;
  const standsOut = (shown: string): boolean => bearsText(shown) && contrastOf(shown, background) > 1.12;
  const surface = solid(first('sideBar.background panel.background', bearsText)) ?? mix(background, text, 0.04);
  const isReadable = (shown: string): boolean =>
    [background, surface].every((ground) => contrastOf(shown, ground) >= enough);
  const ink = (keys: string): string | undefined => solid(first(keys, isReadable));
  const accent = ink('textLink.foreground button.background focusBorder terminal.ansiBlue terminal.ansiCyan') ?? text;
  const faded = [0.7, 0.8, 0.9].map((share) => mix(background, text, share));
  // The active line is drawn on top of the selection, so it has to be translucent.
  const activeLine = first('editor.lineHighlightBackground', bearsText);

  const all = {
    background,
    surface,
    raised: solid(first('menu.background editorWidget.background dropdown.background', bearsText)) ?? surface,
    text,
    muted: faded.find(isReadable) ?? text,
    border: mix(background, text, 0.15),
    'border-strong': mix(background, text, 0.3),
    hover: `${text}14`,
    selected: solid(first('list.activeSelectionBackground', standsOut)) ?? mix(background, accent, 0.2),
    accent,
    'on-accent': isDark(accent) ? '#ffffff' : '#000000',
    danger: ink('errorForeground editorError.foreground terminal.ansiRed'),
    warning: ink('editorWarning.foreground terminal.ansiYellow'),
    success: ink('gitDecoration.addedResourceForeground terminal.ansiGreen'),
    'active-line': activeLine && alphaOf(activeLine) < 0.5 ? activeLine : `${text}0c`,
    'text-selection': solid(first('editor.selectionBackground', standsOut)) ?? mix(background, accent, 0.25),
    match: first('editor.findMatchHighlightBackground', standsOut),
  };
  return Object.fromEntries(Object.entries(all).filter(([, colour]) => colour !== undefined));
}
