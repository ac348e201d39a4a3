import type { Languages, TextDocument } from '@shoal/core';
import type { ClosingRule } from './preferences.js';

const wordsOf = (text: string): string[] => text.toLowerCase().match(/[a-z\d]+/g) ?? [];

/** The mode of a document's extension or, failing that, of its language, from whichever highlighter that comes. */
export function modeOf(
  document: TextDocument,
  rules: readonly ClosingRule[],
  languages: Languages | undefined,
): ClosingRule['mode'] | undefined {
  const extension = /\.([^.]+)$/.exec(document.name)?.[1] ?? '';
  return wordsOf(`${extension} ${languages?.of(document)?.name ?? ''}`)
    .map((type) => rules.find(({ types }) => wordsOf(types).includes(type))?.mode)
    .find((mode) => mode !== undefined);
}

const pageTypes =
  /^(?:[sx]?html?5?|xht|php\d?|phtml|cfml?|aspx?|jsp|vue|svelte|astro|twig|blade|smarty|liquid|jinja|handlebars|erb|wordpress)$/;

/** Whether HTML belongs in a document. An untitled one without a language may yet become a page. */
export function isPage(document: TextDocument, languages: Languages | undefined): boolean {
  const kind = `${/\.([^.]+)$/.exec(document.name)?.[1] ?? ''} ${languages?.of(document)?.name ?? ''}`;
  const words = wordsOf(kind);
  return (
    words.some((word) => pageTypes.test(word)) ||
    (document.path === undefined && words.every((word) => word === 'text'))
  );
}
