import { HighlightStyle, syntaxHighlighting, type TagStyle } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import {
  definePlugin,
  editorExtensions,
  listPreference,
  preferencePanels,
  Preferences,
  type Plugin,
  type ValuesOf,
} from '@shoal/core';
import manifest from '../../package.json' with { type: 'json' };
import { styleNames, tagsOfStyle } from '../engine/styles/styles.js';
import { boldWeight, looks, styleVariable } from '../engine/styles/theme.js';

const columns = {
  style: { kind: 'text', label: 'Style' },
  color: { kind: 'color', label: 'Colour' },
  background: { kind: 'color', label: 'Background' },
  bold: { kind: 'boolean', label: 'Bold' },
  italic: { kind: 'boolean', label: 'Italic' },
} as const;

type Row = ValuesOf<typeof columns>;

const themes = (['light', 'dark'] as const).map((themeType) => ({
  themeType,
  preference: listPreference({
    id: `highlight.styles.${themeType}`,
    label: `Styles in the ${themeType} theme`,
    description:
      'Where two styles lie on one character, the lower row shows. Add a row to give any other style a look.',
    columns,
    default: styleNames.map((style) => {
      const { [themeType]: color, bold = false, italic = false } = looks[style]!;
      return { style, color, background: '', bold, italic };
    }),
  }),
}));

/** Anything else could break out of its place in the style sheet. */
const isColour = (value: string): boolean => /^(#[\da-f]{3,8}|[a-z]+|[a-z]+\([\w\s.,%/-]*\))$/i.test(value);

/** A row as a rule that lies on top of the built-in look, and so has to undo what it does not share. */
function ruleOf({ style, color, background, bold, italic }: Row, themeType: 'light' | 'dark'): TagStyle {
  const builtIn = styleNames.includes(style) ? looks[style] : undefined;
  // What the user has left as it was still follows the theme.
  const themed = (part: string, isUnchanged: boolean, value: string): string =>
    isUnchanged ? styleVariable(style + part, value) : value;
  return {
    tag: tagsOfStyle(style),
    color: themed('', color === builtIn?.[themeType], isColour(color) ? color : 'inherit'),
    ...(isColour(background) && { backgroundColor: background }),
    ...((bold || builtIn?.bold) && {
      fontWeight: themed('-weight', bold === builtIn?.bold, bold ? boldWeight : 'normal'),
    }),
    ...((italic || builtIn?.italic) && {
      fontStyle: themed('-slant', italic === builtIn?.italic, italic ? 'italic' : 'normal'),
    }),
  };
}

export const styleLooksPlugin: Plugin = definePlugin({
  id: 'shoal.style-looks',
  version: manifest.version,
  title: 'Style preferences',
  description: 'Lets you change the look of each highlighting style, in the light and the dark theme.',
  inject: { preferences: Preferences },
  activate({ contribute }, { preferences }) {
    const made = new WeakMap<readonly Row[], Extension>();
    for (const { themeType, preference } of themes) {
      contribute(preferencePanels, { title: `Styles, ${themeType}`, rank: 32, preferences: [preference] });
      contribute(editorExtensions, {
        rank: 60,
        extension() {
          const rows = preferences.get(preference);
          if (rows === preference.default) return [];
          if (!made.has(rows))
            made.set(
              rows,
              syntaxHighlighting(
                HighlightStyle.define(
                  rows.map((row) => ruleOf(row, themeType)),
                  { themeType },
                ),
              ),
            );
          return made.get(rows)!;
        },
      });
    }
  },
});
