import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseMarkdown, type MarkupNode } from './markdown.js';

const flatten = (nodes: readonly MarkupNode[]): MarkupNode[] =>
  nodes.flatMap((node) => [node, ...(typeof node === 'object' && 'tag' in node ? flatten(node.children) : [])]);

test('Markdown keeps its emphasis, code and web links', () => {
  expect(parseMarkdown('**a**&nbsp;`<b>` [c](https://example.com/)\n```ts\nlet x\n```')).toEqual([
    {
      tag: 'p',
      children: [
        { tag: 'strong', children: ['a'] },
        { entity: '&nbsp;' },
        { tag: 'code', children: ['<b>'] },
        ' ',
        { tag: 'a', href: 'https://example.com/', children: ['c'] },
      ],
    },
    { tag: 'pre', children: ['let x'] },
  ]);
});

test('raw HTML stays text, and neither images nor other links are built', () => {
  const text = 'a <img src=x onerror=alert(1)> [b](javascript:alert(1)) ![c](https://example.com/c.png)';
  expect(parseMarkdown(text)).toEqual([
    { tag: 'p', children: ['a ', '<img src=x onerror=alert(1)>', ' ', 'b', ' ', 'c'] },
  ]);
});

test('no text gives an element outside the list, or a link that is not to the web', () => {
  const pieces = [
    '<script>',
    '</',
    '[a]',
    '(',
    ')',
    'javascript:',
    'file:///a',
    '!',
    '<',
    '>',
    '\n',
    '\n\n',
    '`',
    '*',
    ': ',
    '|',
    '- ',
  ];
  const tags = /^(p|strong|em|del|blockquote|br|hr|pre|code|[ou]l|li|table|t[rhd])$/;
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 30 }), (parts) => {
      const elements = flatten(parseMarkdown(parts.join(''))).filter(
        (node) => typeof node === 'object' && 'tag' in node,
      );
      expect(elements.filter(({ tag }) => !tags.test(tag))).toEqual([]);
    }),
    { seed: 1, numRuns: 300 },
  );
  expect(parseMarkdown('>'.repeat(100_000))).toHaveLength(1);
});
