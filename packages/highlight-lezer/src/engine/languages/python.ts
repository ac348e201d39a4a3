import { python, pythonLanguage } from '@codemirror/lang-python';
import { LanguageSupport } from '@codemirror/language';
import { styleTags, tags } from '@lezer/highlight';
import { completeFromOtherDocuments } from './names.js';

export function pythonSupport(): LanguageSupport {
  const language = pythonLanguage.configure({ props: [styleTags({ FormatString: tags.string })] });
  return new LanguageSupport(language, [
    python().support,
    language.data.of({ reference: 'python', autocomplete: completeFromOtherDocuments(language) }),
  ]);
}
