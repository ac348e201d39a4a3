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
