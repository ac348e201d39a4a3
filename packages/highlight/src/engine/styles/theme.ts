import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { tags } from '@lezer/highlight';
import { styleNames, tagsOfStyle } from './styles.js';

/** Each colour has a contrast of at least 4.5 on its theme's background. `ansi` is a terminal's SGR code. */
const hues = {
  grey: { light: '#5f6b7a', dark: '#939eae', ansi: 90 },
  red: { light: '#c0272f', dark: '#ff8f8a', ansi: 31 },
  orange: { light: '#a84a00', dark: '#f5ad6e', ansi: 33 },
  yellow: { light: '#7d6000', dark: '#e3c877', ansi: 33 },
  green: { light: '#16753c', dark: '#8fd19e', ansi: 32 },
  teal: { light: '#00707c', dark: '#68d0d6', ansi: 36 },
  blue: { light: '#0b5cbd', dark: '#82b9ff', ansi: 34 },
  violet: { light: '#7a3cc2', dark: '#c9a4ff', ansi: 35 },
  pink: { light: '#b0277c', dark: '#f59bcf', ansi: 35 },
  slate: { light: '#465366', dark: '#b4bfce', ansi: 39 },
};

export interface Look {
  readonly light: string;
  readonly dark: string;
  readonly ansi: number;
  readonly bold?: boolean;
  readonly italic?: boolean;
}

export const looks: Readonly<Record<string, Look>> = {
  preprocessor: hues.pink,
  comment: { ...hues.grey, italic: true },
  string: hues.green,
  'string-no-spell-check': hues.green,
  'special-string': hues.teal,
  'special-string2': hues.orange,
  'special-string3': { ...hues.green, italic: true },
  type: hues.teal,
  'special-type': { ...hues.teal, bold: true },
  function: hues.blue,
  'special-function': { ...hues.blue, bold: true },
  keyword: hues.violet,
  'special-keyword': { ...hues.violet, bold: true },
  value: hues.orange,
  'special-value': hues.pink,
  variable: hues.red,
  operator: hues.slate,
  tag: hues.blue,
  'special-tag': hues.violet,
  'special-tag2': hues.teal,
  'special-tag3': hues.pink,
  attribute: hues.yellow,
  'special-attribute': hues.red,
  brackets: hues.slate,
  warning: { ...hues.red, bold: true },
  'special-warning': { ...hues.orange, bold: true },
};

/** The weight of a bold style. */
export const boldWeight = '600';

/** The CSS variable by which a theme or the page sets a part of a style's look, with the value for when neither does. */
export const styleVariable = (name: string, fallback: string): string => `var(--shoal-style-${name}, ${fallback})`;

function themeFor(themeType: 'light' | 'dark'): Extension {
  const rules = styleNames.map((name) => {
    const look = looks[name]!;
    return {
      tag: tagsOfStyle(name),
      color: styleVariable(name, look[themeType]),
      ...(look.bold && { fontWeight: styleVariable(`${name}-weight`, boldWeight) }),
      ...(look.italic && { fontStyle: styleVariable(`${name}-slant`, 'italic') }),
      // These have no specificity, so that while unset they undo nothing of another style on the same character.
      ':where(&)': {
        fontWeight: styleVariable(`${name}-weight`, 'inherit'),
        fontStyle: styleVariable(`${name}-slant`, 'inherit'),
        textDecoration: styleVariable(`${name}-decoration`, 'none'),
        backgroundColor: styleVariable(`${name}-background`, 'transparent'),
      },
    };
  });
  const markup = [
    { tag: tags.emphasis, fontStyle: 'italic' },
    { tag: tags.strong, fontWeight: boldWeight },
    { tag: tags.strikethrough, textDecoration: 'line-through' },
  ];
  return syntaxHighlighting(HighlightStyle.define([...rules, ...markup], { themeType }));
}

/** Colours the 26 styles and Lezer's standard tags, light or dark as the editor's theme is. */
export function highlightTheme(): Extension {
  return [themeFor('light'), themeFor('dark')];
}
