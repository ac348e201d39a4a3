import { snippetCompletion, type CompletionContext, type CompletionResult } from '@codemirror/autocomplete';
import { foldNodeProp, syntaxTree } from '@codemirror/language';
import type { NodePropSource } from '@lezer/common';
import { styleTags, tags } from '@lezer/highlight';
import { styleTag } from '@shoal/highlight';
import { indentLikeSiblings } from './markup-indentation.js';

/** Gives HTML and XML the styles that they have under a scanner, lets their comments fold, and indents them. */
export const markupProps: NodePropSource[] = [
  indentLikeSiblings,
  styleTags({
    'AttributeValue UnquotedAttributeValue': [tags.attributeValue, styleTag('string-no-spell-check')],
    'EntityReference CharacterReference': tags.literal,
  }),
  foldNodeProp.add({
    Comment({ from, to }, state) {
      // The node also covers any PHP that follows the comment directly.
      const end = state.sliceDoc(from, to).indexOf('-->', '<!--'.length);
      return { from: from + '<!--'.length, to: end < 0 ? to : from + end };
    },
  }),
];

/** Right after an opening tag, completes to its closing tag, with the cursor left in between. */
export function completeClosingTag({ state, pos }: CompletionContext): CompletionResult | null {
  const tag = syntaxTree(state).resolveInner(pos, -1).parent;
  const name = tag?.name === 'OpenTag' && tag.to === pos && tag.getChild('EndTag') && tag.getChild('TagName');
  if (!name) return null;
  const label = `</${state.sliceDoc(name.from, name.to)}>`;
  if (state.sliceDoc(pos, pos + label.length) === label) return null;
  const template = `\${}${label.replace(/[{}]/g, '\\$&')}`;
  return { from: pos, options: [snippetCompletion(template, { label, boost: 99 })], filter: false };
}
