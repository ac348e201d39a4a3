import type { Text } from '@codemirror/state';

/** Chinese and Japanese have no spaces, so each of their characters counts as a word. */
const words =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|(?:(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}])[\p{L}\p{N}\p{M}_]|\b['’-]\b)+/gu;
const counts = new WeakMap<Text, number>();

/** A text is a tree whose leaves hold whole lines, and an edit replaces few of them. So only those are counted again. */
export function countWords(text: Text): number {
  let count = counts.get(text);
  if (count === undefined) {
    count =
      text.children?.reduce((sum, child) => sum + countWords(child), 0) ?? text.toString().match(words)?.length ?? 0;
    counts.set(text, count);
  }
  return count;
}
