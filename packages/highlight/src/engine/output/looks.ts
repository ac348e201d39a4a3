import type { Language } from '@codemirror/language';
import { EditorState } from '@codemirror/state';
import type { StyleLook, ThemeLooks } from '@shoal/core';
import { isDark } from '../styles/colours.js';
import { onDarkPage, type FixedColour, type FixedLook } from '../styles/fixed-looks.js';
import { styleNames } from '../styles/styles.js';
import { looks } from '../styles/theme.js';
import type { TextStyle } from './text-style.js';

/** The colours of highlighted output: a built-in theme, or one that changes the built-in theme of its type. */
export type OutputTheme =
  'light' | 'dark' | (Pick<ThemeLooks, 'colors' | 'styles'> & { readonly type: 'light' | 'dark' });

/** How the styles of one text look in a theme. */
export interface OutputLooks {
  /** Of plain text, and of the page behind it. */
  readonly page: FixedLook;
  of(this: void, style: TextStyle): FixedLook;
}

const builtInPages = {
  light: { text: '#1d2530', background: '#ffffff' },
  dark: { text: '#dbe1ea', background: '#171b21' },
};

const colourOf = (css: string | undefined): FixedColour | undefined =>
  // Anything else could break out of its place in a style sheet or an attribute.
  css && /^(#[\da-f]{3,8}|[a-z]+|[a-z]+\([\w\s.,%/-]*\))$/i.test(css) ? { name: css, hex: css } : undefined;

/** The look of plain text, if a language's definition sets one. */
const pageLookOf = (language: Language): FixedLook | undefined =>
  EditorState.create({ extensions: language }).languageDataAt<FixedLook>('pageLook', 0)[0];

/** Without a theme, the styles are those of the light one, and the page is left as it is. */
export function outputLooks(theme: OutputTheme | undefined, language?: Language): OutputLooks {
  const { type, colors = {}, styles = {} } = typeof theme === 'object' ? theme : { type: theme ?? 'light' };
  if (!Object.hasOwn(builtInPages, type))
    throw new TypeError(
      `A theme is "light", "dark" or an object with one of them as its type, not ${JSON.stringify(type)}`,
    );
  const ownPage = language && pageLookOf(language);
  // As in the editor, a definition that was made for a dark page stays as it is, and any other adapts to a dark theme.
  const adapts = type === 'dark' && !(ownPage?.background && isDark(ownPage.background.hex));
  const { text, background } = { ...builtInPages[type], ...colors };
  const themePage = theme && { color: colourOf(text), background: colourOf(background) };
  return {
    page: adapts ? themePage! : { ...themePage, ...ownPage },
    of({ names, fixed = {} }) {
      const known = styleNames.filter((name) => names.includes(name));
      if (known.length === 0) return adapts ? onDarkPage(fixed) : fixed;
      const layers = known.map((name) => ({ ...looks[name], color: looks[name]![type], ...styles[name] }));
      const merged: StyleLook = Object.assign({}, ...layers);
      const { bold, italic, underline } = merged;
      return { color: colourOf(merged.color), background: colourOf(merged.background), bold, italic, underline };
    },
  };
}
