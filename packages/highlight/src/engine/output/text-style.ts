import type { Tag } from '@lezer/highlight';
import { fixedLookOf, type FixedLook } from '../styles/fixed-looks.js';
import { styleOfTag } from '../styles/styles.js';

/** How a piece of text is styled: by named styles, and by what its definition spells out. */
export interface TextStyle {
  /** Counts from 0, so that an output format can keep what it makes of each style in an array. */
  readonly id: number;
  readonly names: readonly string[];
  readonly fixed: FixedLook | undefined;
}

export const plainStyle: TextStyle = { id: 0, names: [], fixed: undefined };

/** Makes a function that gives the style of some tags. Tags that look the same get the same object. */
export function styleTable(): (tags: readonly Tag[]) => TextStyle {
  const styles = new Map<string, TextStyle>();
  return (tags) => {
    const names = [...new Set(tags.flatMap((tag) => styleOfTag(tag) ?? []))];
    const fixed = fixedLookOf(tags);
    if (names.length === 0 && !fixed) return plainStyle;
    const key = JSON.stringify([names, fixed]);
    if (!styles.has(key)) styles.set(key, { id: styles.size + 1, names, fixed });
    return styles.get(key)!;
  };
}
