/** A regular expression, whatever dialect it was written in. It matches UTF-16 code units. */
export type PatternNode =
  | { readonly kind: 'char'; readonly code: number; readonly ignoreCase?: boolean }
  /** `source` is a character class of JavaScript's `v` syntax. */
  | { readonly kind: 'set'; readonly source: string; readonly ignoreCase?: boolean }
  /** One of many literal texts, the longest first. */
  | { readonly kind: 'words'; readonly words: readonly string[]; readonly ignoreCase?: boolean }
  | { readonly kind: 'sequence' | 'choice'; readonly items: readonly PatternNode[] }
  | {
      readonly kind: 'repeat';
      readonly body: PatternNode;
      readonly min: number;
      readonly max: number;
      readonly lazy?: boolean;
    }
  | { readonly kind: 'capture'; readonly group: string; readonly body: PatternNode }
  | { readonly kind: 'backReference'; readonly group: string; readonly ignoreCase?: boolean }
  /** Passes if the group has matched. */
  | { readonly kind: 'captured'; readonly group: string }
  | { readonly kind: 'look'; readonly body: PatternNode; readonly behind?: boolean; readonly negated?: boolean }
  | { readonly kind: 'atomic'; readonly body: PatternNode }
  | { readonly kind: 'lineStart' | 'lineEnd' | 'searchStart' | 'boundary' | 'notBoundary' };

/** A pattern that cannot be read, or is too big to run. */
export class PatternError extends Error {}

/** What a pattern's width depends on. A `PatternNode` is one, and so is the tree of a matcher with further features. */
export type PatternShape =
  | { readonly kind: 'sequence' | 'choice'; readonly items: readonly PatternShape[] }
  | { readonly kind: 'repeat'; readonly body: PatternShape; readonly min: number; readonly max: number }
  | { readonly kind: 'capture' | 'atomic'; readonly body: PatternShape }
  | { readonly kind: 'char' | 'set' | 'words' | 'backReference' | 'call' }
  | { readonly kind: 'look' | 'captured' | 'boundary' | 'notBoundary' | 'keep' }
  | { readonly kind: 'lineStart' | 'lineEnd' | 'textStart' | 'textEnd' | 'searchStart' };

/** The least and the most characters that a pattern can match. */
export function widthOf(node: PatternShape): { readonly min: number; readonly max: number } {
  switch (node.kind) {
    case 'char':
    case 'set':
      return { min: 1, max: 1 };
    case 'words':
      return { min: 1, max: Infinity };
    case 'backReference':
    case 'call':
      return { min: 0, max: Infinity };
    case 'capture':
    case 'atomic':
      return widthOf(node.body);
    case 'repeat': {
      const { min, max } = widthOf(node.body);
      return { min: min * node.min || 0, max: max * node.max || 0 };
    }
    case 'sequence':
      return node.items.map(widthOf).reduce((a, b) => ({ min: a.min + b.min, max: a.max + b.max }), { min: 0, max: 0 });
    case 'choice':
      return node.items
        .map(widthOf)
        .reduce((a, b) => ({ min: Math.min(a.min, b.min), max: Math.max(a.max, b.max) }), { min: Infinity, max: 0 });
    default:
      return { min: 0, max: 0 };
  }
}

/** The groups that a pattern refers back to. */
export function referencedGroups(root: PatternNode): string[] {
  const groups = new Set<string>();
  // A node may stand in several places, so each is visited once.
  const nodes = new Set([root]);
  for (const node of nodes) {
    if (node.kind === 'backReference' || node.kind === 'captured') groups.add(node.group);
    for (const child of 'items' in node ? node.items : 'body' in node ? [node.body] : []) nodes.add(child);
  }
  return [...groups];
}

/** A code unit, or a range of them, as it stands inside the `source` of a set. */
export const setMember = (low: number, high: number = low): string =>
  `\\u{${low.toString(16)}}${high > low ? `-\\u{${high.toString(16)}}` : ''}`;
