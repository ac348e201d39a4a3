import { css, cssLanguage } from '@codemirror/lang-css';
import { foldNodeProp, LanguageSupport } from '@codemirror/language';

const language = cssLanguage.configure({
  props: [foldNodeProp.add({ Comment: ({ from, to }) => ({ from: from + 2, to: to - 2 }) })],
});
const data = language.data.of({ reference: 'css' });

export const cssSupport = (): LanguageSupport => new LanguageSupport(language, [css().support, data]);
