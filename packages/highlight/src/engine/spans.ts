import type { Tree } from '@lezer/common';
import { highlightTree, type Highlighter, type Tag } from '@lezer/highlight';
import { fixedLookOf, type FixedLook } from './styles/fixed-looks.js';
import { styleOfTag } from './styles/styles.js';

/** A stretch of text in UTF-16 offsets, with either the name of a style or a look that its definition spells out. */
export interface Span {
  readonly from: number;
  readonly to: number;
  readonly style?: string;
  /** `#rrggbb`, or a symbolic name such as `colors/keyword` or `SystemColors.GrayText`. */
  readonly color?: string;
  readonly background?: string;
  readonly bold?: boolean;
  readonly light?: boolean;
  readonly italic?: boolean;
  readonly underline?: boolean;
  readonly strikethrough?: boolean;
  readonly fontFamily?: string;
  readonly fontSize?: number;
}

/** All that lies on a stretch. Stretches that look the same share one. */
export interface Coat {
  readonly styles: readonly string[];
  readonly fixed: FixedLook | undefined;
}

export interface Stretch {
  readonly from: number;
  readonly to: number;
  readonly coat: Coat;
}

/** The styled stretches of a tree, in order and without overlap. */
export function stretchesOf(tree: Tree): Stretch[] {
  const tagsByClass: (readonly Tag[])[] = [];
  const classes = new Map<readonly Tag[], string | null>();
  const classesByLook = new Map<string, string>();
  const coats = new Map<string, Coat>();
  const coatOf = (tags: readonly Tag[]): Coat => ({
    styles: [...new Set(tags.flatMap((tag) => styleOfTag(tag) ?? []))],
    fixed: fixedLookOf(tags),
  });

  /** Tags that look the same get one class, so that neighbours are joined. */
  function classFor(tags: readonly Tag[]): string | null {
    const coat = coatOf(tags);
    if (coat.styles.length === 0 && !coat.fixed) return null;
    const key = JSON.stringify(coat);
    if (!classesByLook.has(key)) classesByLook.set(key, String(tagsByClass.push(tags) - 1));
    return classesByLook.get(key)!;
  }

  const highlighter: Highlighter = {
    style(tags) {
      if (!classes.has(tags)) classes.set(tags, classFor(tags));
      return classes.get(tags)!;
    },
  };
  const stretches: Stretch[] = [];
  highlightTree(tree, highlighter, (from, to, names) => {
    if (!coats.has(names)) coats.set(names, coatOf(names.split(' ').flatMap((name) => tagsByClass[Number(name)]!)));
    const coat = coats.get(names)!;
    const last = stretches.at(-1);
    if (last?.to === from && last.coat === coat) stretches[stretches.length - 1] = { from: last.from, to, coat };
    else stretches.push({ from, to, coat });
  });
  return stretches;
}

export function toSpans(stretches: readonly Stretch[]): Span[] {
  const spans: Span[] = [];
  for (const { from, to, coat } of stretches) {
    for (const style of coat.styles) spans.push({ from, to, style });
    if (!coat.fixed) continue;
    const { color, background, ...font } = coat.fixed;
    spans.push({
      from,
      to,
      ...(color && { color: color.name }),
      ...(background && { background: background.name }),
      ...font,
    });
  }
  return spans;
}

/** The styled stretches of a tree, in order. Styles that lie on top of each other give one span each. */
export function spansOf(tree: Tree): Span[] {
  return toSpans(stretchesOf(tree));
}
