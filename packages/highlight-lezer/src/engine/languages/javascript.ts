import { javascript, javascriptLanguage, scopeCompletionSource } from '@codemirror/lang-javascript';
import { LanguageSupport, type LRLanguage } from '@codemirror/language';
import { styleTags, tags } from '@lezer/highlight';
import { completeFromOtherDocuments } from './names.js';

const props = [styleTags({ TemplateString: tags.string })];

const completions = [completeFromOtherDocuments(javascriptLanguage), scopeCompletionSource(globalThis)].map(
  (autocomplete) => javascriptLanguage.data.of({ autocomplete }),
);

/** JavaScript or TypeScript. It also completes the globals of the browser, and names from the other documents. */
export function javascriptSupport(dialect: { jsx?: boolean; typescript?: boolean } = {}): LanguageSupport {
  const { language, support } = javascript(dialect);
  return new LanguageSupport((language as LRLanguage).configure({ props }), [support, completions]);
}
