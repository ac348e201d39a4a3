import { LanguageSupport, LRLanguage } from '@codemirror/language';
import { styleTags, tags } from '@lezer/highlight';
import { parser } from './parser.generated.js';

const styles = styleTags({
  Number: tags.number,
  Name: tags.function(tags.variableName),
  Operator: tags.operator,
  Comment: tags.comment,
});

export const calc = new LanguageSupport(
  LRLanguage.define({ name: 'calc', parser: parser.configure({ props: [styles] }) }),
);
