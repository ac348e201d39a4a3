import { xml, xmlLanguage } from '@codemirror/lang-xml';
import { LanguageSupport } from '@codemirror/language';
import { completeClosingTag, markupProps } from './markup.js';

/** XML. It does not close tags as they are typed: the HTML tools do, where the user wants it. */
export function xmlSupport(): LanguageSupport {
  return new LanguageSupport(xmlLanguage.configure({ props: markupProps }), [
    xml({ autoCloseTags: false }).support,
    xmlLanguage.data.of({ autocomplete: completeClosingTag }),
  ]);
}
