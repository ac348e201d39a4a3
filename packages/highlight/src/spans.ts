import type { Tree } from '@lezer/common';
import { highlightTree, type Highlighter, type Tag } from '@lezer/highlight';
import { styleOfTag } from './styles.js';

/** A stretch of text with one style, in UTF-16 offsets. */
export interface Span {
  readonly from: number;
  readonly to: number;
  readonly style?: string;
}

/** The styled stretches of a tree, in order. Styles that lie on top of each other give one span each. */
export function spansOf(tree: Tree): Span[] {
  const classes = new Map<readonly Tag[], string>();
  const highlighter: Highlighter = {
    style(tags) {
      // Class names are parted by spaces, which a style's name may hold too.
      if (!classes.has(tags))
        classes.set(
          tags,
          tags
            .flatMap((tag) => styleOfTag(tag) ?? [])
            .map(encodeURI)
            .join(' '),
        );
      return classes.get(tags)!;
    },
  };
  const spans: Span[] = [];
  highlightTree(tree, highlighter, (from, to, names) => {
    for (const name of new Set(names.split(' '))) spans.push({ from, to, style: decodeURI(name) });
  });
  return spans;
}
