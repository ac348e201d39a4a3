import type { StyleLook, ThemeLooks } from '@shoal/core';
import { isDark } from '@shoal/highlight/rules';
import { isObject, isWithin, stringsIn } from '../reading/grammar.js';
import { scopesOfStyles } from '../scanning/scope-styles.js';
import { hexIn, over, windowColours } from './window-colours.js';

/** A colour theme of VS Code, with all that it includes. */
export interface WrittenTheme {
  readonly title: string;
  readonly type: unknown;
  readonly colors: Readonly<Record<string, unknown>>;
  readonly tokenColors: readonly unknown[];
}

/** A colour theme of VS Code as Shoal's themes and `highlightToHtml` take it. */
export interface ConvertedTheme extends Required<Pick<ThemeLooks, 'colors' | 'styles'>> {
  readonly title: string;
  readonly type: 'light' | 'dark';
}

interface TokenRule {
  /** The empty scope is that of plain text. */
  readonly scope: string;
  readonly settings: Readonly<Record<string, unknown>>;
}

/** VS Code's own colours, for a theme that sets none. */
const defaults = {
  light: { background: '#ffffff', text: '#333333' },
  dark: { background: '#1e1e1e', text: '#bbbbbb' },
};

/** One rule for each selector, the weakest first: a longer scope wins, and then the later rule. */
function rulesOf(tokenColors: readonly unknown[]): TokenRule[] {
  const rules = tokenColors.filter(isObject).flatMap(({ scope = '', settings }) => {
    const scopes =
      typeof scope === 'string' ? scope.split(',').filter((part) => part.trim() || !scope) : stringsIn(scope);
    return isObject(settings) ? scopes.map((each) => ({ scope: each.trim(), settings })) : [];
  });
  return rules.sort((a, b) => a.scope.length - b.scope.length);
}

export function convertTheme({ title, type: declared, colors, tokenColors }: WrittenTheme): ConvertedTheme {
  const rules = rulesOf(tokenColors);
  const settingsFor = (scope: string): TokenRule['settings'][] =>
    rules
      .filter((rule) => (scope ? rule.scope && isWithin(scope, rule.scope) : !rule.scope))
      .map(({ settings }) => settings);
  const colourFor = (scope: string, key: string): string | undefined =>
    settingsFor(scope)
      .map((settings) => hexIn(settings[key]))
      .findLast(Boolean);

  const page = hexIn(colors['editor.background']) ?? colourFor('', 'background');
  const saysLight = typeof declared === 'string' && /^vs$|light/i.test(declared);
  const type = (page ? !isDark(page) : saysLight) ? 'light' : 'dark';
  const background = over(defaults[type].background, page ?? defaults[type].background);
  const foreground = hexIn(colors['editor.foreground']) ?? colourFor('', 'foreground') ?? defaults[type].text;
  const text = over(background, foreground);

  function lookOf(scopes: string): StyleLook {
    const candidates = scopes.split(' ');
    const scope = candidates.find((candidate) => colourFor(candidate, 'foreground')) ?? candidates[0]!;
    const fontStyle = stringsIn(settingsFor(scope).map((settings) => settings.fontStyle)).at(-1) ?? '';
    return {
      color: colourFor(scope, 'foreground') ?? text,
      bold: fontStyle.includes('bold'),
      italic: fontStyle.includes('italic'),
      underline: fontStyle.includes('underline'),
    };
  }

  const styles = Object.fromEntries(Object.entries(scopesOfStyles).map(([style, scopes]) => [style, lookOf(scopes)]));
  // A `.tmTheme` has the colours of the editor among those of plain text.
  const fromTmTheme = {
    'editor.selectionBackground': colourFor('', 'selection'),
    'editor.lineHighlightBackground': colourFor('', 'lineHighlight'),
  };
  return { title, type, colors: windowColours({ ...fromTmTheme, ...colors }, background, text), styles };
}
