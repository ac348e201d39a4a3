import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { cssOf, fixedLookOf, fixedTags, onDarkPage, type FixedLook } from '../styles/fixed-looks.js';

/** The argument of {@link fixedTheme}. */
export interface FixedThemeOptions {
  /** The looks that text can have. Blends of them need not be listed. */
  readonly looks: readonly FixedLook[];
  /** Looks for parts of the editor by selector, the empty one for all of it. A dark theme drops them, unless `dark`. */
  readonly parts?: Readonly<Record<string, FixedLook>>;
  /** The colours were chosen for a dark page. They then stay as they are, and make the editor dark. */
  readonly dark?: boolean;
}

/** Shows fixed looks. In a dark theme each colour keeps its hue, and its lightness changes until it is readable. */
export function fixedTheme({ looks, parts = {}, dark = false }: FixedThemeOptions): Extension {
  const tags = [...new Set(looks.flatMap(fixedTags))];
  const highlighting = (themeType: 'light' | 'dark', adapt = (look: FixedLook) => look): Extension =>
    syntaxHighlighting(
      HighlightStyle.define(
        tags.map((tag) => ({ tag, ...cssOf(adapt(fixedLookOf([tag])!)) })),
        { themeType },
      ),
    );
  const partRules = Object.entries(parts).map(([selector, look]) => [
    `&.cm-fixedParts ${selector}`.trim(),
    cssOf(look),
  ]);
  return [
    highlighting('light'),
    dark ? highlighting('dark') : highlighting('dark', onDarkPage),
    EditorView.theme({ ...Object.fromEntries(partRules), ...(dark && { '&': { colorScheme: 'dark' } }) }, { dark }),
    EditorView.editorAttributes.compute([EditorView.darkTheme], (state) => ({
      class: dark || !state.facet(EditorView.darkTheme) ? 'cm-fixedParts' : '',
    })),
  ];
}
