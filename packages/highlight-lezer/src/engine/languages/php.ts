import { php } from '@codemirror/lang-php';
import { LanguageSupport, type LRLanguage } from '@codemirror/language';
import { styleTags, tags } from '@lezer/highlight';
import { htmlSupport } from './html.js';
import { phpBlocks } from './php-blocks.js';
import { completePhp } from './php-completion.js';

/** What the grammar itself leaves without a style, or does not mark as a definition. */
const styles = styleTags({
  HeredocString: tags.string,
  EscapeSequence: tags.escape,
  VariableName: tags.special(tags.variableName),
  'InterfaceDeclaration/Name TraitDeclaration/Name EnumDeclaration/Name': tags.definition(tags.className),
  'VariableDeclarator/Name': tags.definition(tags.variableName),
});

/** PHP in a page of HTML. */
export function phpSupport(): LanguageSupport {
  // A template's tags often open in one branch and close in another.
  const page = htmlSupport({ matchClosingTags: false });
  const language = (php({ baseLanguage: page.language }).language as LRLanguage).configure({ props: [styles] });
  return new LanguageSupport(language, [
    page.support,
    phpBlocks,
    language.data.of({ reference: 'php', autocomplete: completePhp }),
  ]);
}
