import { html, htmlLanguage } from '@codemirror/lang-html';
import { LanguageSupport, type LRLanguage } from '@codemirror/language';
import { cssSupport } from './css.js';
import { endTagsInAnyCase } from './end-tag-case.js';
import { javascriptSupport } from './javascript.js';
import { completeClosingTag, markupProps } from './markup.js';

type Attributes = Readonly<Record<string, string>>;

const isJavaScript = ({ lang, type = 'module' }: Attributes): boolean =>
  !lang && /^(module|(text|application)\/(x-)?(java|ecma)script|)$/i.test(type);
const isCss = ({ lang, type = 'text/css' }: Attributes): boolean => !lang && /^text\/css$/i.test(type);

/** HTML with its scripts and styles. It does not close tags as they are typed: the HTML tools do, where the user wants it. */
export function htmlSupport({ matchClosingTags = true }: { matchClosingTags?: boolean } = {}): LanguageSupport {
  const [script, style] = [javascriptSupport(), cssSupport()];
  const { language, support } = html({
    matchClosingTags,
    autoCloseTags: false,
    nestedLanguages: [
      { tag: 'script', attrs: isJavaScript, parser: script.language.parser },
      { tag: 'style', attrs: isCss, parser: style.language.parser },
    ],
  });
  const tokenizers = endTagsInAnyCase(htmlLanguage.parser);
  return new LanguageSupport((language as LRLanguage).configure({ props: markupProps, tokenizers }), [
    support,
    script.support,
    style.support,
    htmlLanguage.data.of({ reference: 'html', autocomplete: completeClosingTag }),
  ]);
}
