import { completeFromList, ifNotIn } from '@codemirror/autocomplete';
import { python, pythonLanguage } from '@codemirror/lang-python';
import { LanguageSupport } from '@codemirror/language';
import { styleTags, tags } from '@lezer/highlight';
import { completeFromOtherDocuments } from './names.js';

/** The keywords that CodeMirror does not complete. Without them, Enter takes `break` for the start of `breakpoint`. */
const keywords = `and as assert async await break continue del elif else except finally global in is lambda nonlocal not
  or pass raise return with yield`
  .split(/\s+/)
  .map((label) => ({ label, type: 'keyword' }));

const completeKeywords = ifNotIn(
  ['String', 'FormatString', 'Comment', 'PropertyName', '.'],
  completeFromList(keywords),
);

export function pythonSupport(): LanguageSupport {
  const language = pythonLanguage.configure({ props: [styleTags({ FormatString: tags.string })] });
  return new LanguageSupport(language, [
    python().support,
    language.data.of({ reference: 'python', autocomplete: completeFromOtherDocuments(language) }),
    language.data.of({ autocomplete: completeKeywords }),
  ]);
}
