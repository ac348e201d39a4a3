/**
 * A set of characters, as the insides of RegExp classes: it holds those in `members`, and those outside any one of
 * `complements`. `negated` turns the whole round.
 */
export interface CharacterSet {
  readonly members: string;
  readonly complements?: readonly string[];
  readonly negated?: boolean;
}

export interface Group {
  readonly kind: 'group';
  /** Counted from 1, by opening parenthesis. */
  readonly number: number;
  readonly name?: string | undefined;
  readonly body: Node;
  readonly at: number;
}

export interface Reference {
  readonly kind: 'reference';
  readonly group: number | string;
  readonly ignoreCase: boolean;
  readonly at: number;
}

export interface Repeat {
  readonly kind: 'repeat';
  readonly min: number;
  readonly max: number;
  readonly lazy: boolean;
  readonly body: Node;
  readonly at: number;
}

/** A pattern in either dialect, with its inline flags already applied. */
export type Node =
  | { readonly kind: 'character'; readonly character: string; readonly ignoreCase: boolean }
  | { readonly kind: 'set'; readonly set: CharacterSet; readonly ignoreCase: boolean }
  /** RegExp source that no flag affects. Unless it `consumes`, it is an assertion. */
  | { readonly kind: 'source'; readonly source: string; readonly consumes?: boolean }
  | { readonly kind: 'sequence' | 'choice'; readonly items: readonly Node[] }
  | { readonly kind: 'look'; readonly behind: boolean; readonly negative: boolean; readonly body: Node }
  | { readonly kind: 'atomic'; readonly body: Node; readonly at: number }
  | Group
  | Reference
  | Repeat;

export const childrenOf = (node: Node): readonly Node[] =>
  'items' in node ? node.items : 'body' in node ? [node.body] : [];

/** A node and all below it, in the order that they are written. */
export function descendants(node: Node, into: Node[] = []): Node[] {
  into.push(node);
  for (const child of childrenOf(node)) descendants(child, into);
  return into;
}

export function canBeEmpty(node: Node): boolean {
  switch (node.kind) {
    case 'character':
    case 'set':
      return false;
    case 'source':
      return !node.consumes;
    case 'look':
    case 'reference':
      return true;
    case 'choice':
      return node.items.some(canBeEmpty);
    case 'repeat':
      return node.min === 0 || canBeEmpty(node.body);
    default:
      return childrenOf(node).every(canBeEmpty);
  }
}
