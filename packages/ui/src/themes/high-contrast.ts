import type { StyleLook, ThemeLooks } from '@shoal/core';

const stylesByColour: Readonly<Record<string, readonly string[]>> = {
  '#c4ccd6': ['comment'],
  '#ffb0ab': ['variable', 'special-attribute', 'warning'],
  '#ffc48c': ['special-string2', 'value', 'special-warning'],
  '#ffe97a': ['attribute'],
  '#96f5ad': ['string', 'string-no-spell-check', 'special-string3'],
  '#72f2f7': ['special-string', 'type', 'special-type', 'special-tag2'],
  '#9fd0ff': ['function', 'special-function', 'tag'],
  '#ddc0ff': ['keyword', 'special-keyword', 'special-tag'],
  '#ffb3e4': ['preprocessor', 'special-value', 'special-tag3'],
  '#ffffff': ['operator', 'brackets'],
};

/** White on black with strong borders. All text has a contrast of at least 7, on a selection too. */
export const highContrast: ThemeLooks = {
  colors: {
    background: '#000000',
    surface: '#000000',
    raised: '#000000',
    text: '#ffffff',
    muted: '#dfe4ea',
    border: '#8d99a8',
    'border-strong': '#ffffff',
    hover: '#ffffff30',
    selected: '#00336b',
    accent: '#ffd84d',
    'on-accent': '#000000',
    danger: '#ffb0ab',
    warning: '#ffc48c',
    success: '#96f5ad',
    'active-line': '#ffffff1c',
    'text-selection': '#00336b',
    match: '#ffd84d38',
  },
  styles: Object.fromEntries(
    Object.entries(stylesByColour).flatMap(([color, names]) =>
      names.map((name): [string, StyleLook] => [name, { color }]),
    ),
  ),
};
