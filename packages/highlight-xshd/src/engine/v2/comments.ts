import { childElements, textOf, type XmlElement } from '@shoal/xml';

function literalOf(span: XmlElement, name: string): string | undefined {
  const child = childElements(span, name)[0];
  const source = (child ? textOf(child) : span.attributes[name.toLowerCase()])?.trim() ?? '';
  return /^(\\\W|[^\\^$.|?*+()[\s]){1,20}$/.test(source) ? source.replace(/\\(.)/g, '$1') : undefined;
}

/** Few version 2 files have comment properties, so they are taken from the main set's spans of the colour `Comment`. */
export function commentProperties(main: XmlElement | undefined): [string, string][] {
  const comments = (main ? childElements(main, 'Span') : []).filter(({ attributes }) => attributes.color === 'Comment');
  return comments.toReversed().flatMap((span): [string, string][] => {
    const [begin, end] = [literalOf(span, 'Begin'), literalOf(span, 'End')];
    if (begin && end)
      return [
        ['BlockCommentBegin', begin],
        ['BlockCommentEnd', end],
      ];
    return begin && !/^(true|1)$/.test(span.attributes.multiline ?? '') ? [['LineComment', begin]] : [];
  });
}
