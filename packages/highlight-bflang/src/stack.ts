/** An immutable stack, as its top entry. Chunks of the tree share the entries below. */
export interface Stack<Item> {
  readonly item: Item;
  readonly below: Stack<Item> | undefined;
  readonly depth: number;
  /** The palette number of the styles of this entry and all below it. */
  readonly look: number;
}

export function push<Item>(below: Stack<Item> | undefined, item: Item, look: number): Stack<Item> {
  return { item, below, depth: (below?.depth ?? 0) + 1, look };
}

export function sameStack<Item>(a: Stack<Item> | undefined, b: Stack<Item> | undefined): boolean {
  for (; a !== b; a = a.below, b = b.below) if (!a || !b || a.depth !== b.depth || a.item !== b.item) return false;
  return true;
}

/** Whether `item` is at `depth` from the top, or anywhere for a negative depth. */
export function holds<Item>(stack: Stack<Item> | undefined, item: Item, depth: number): boolean {
  for (let level = 0; stack && (depth < 0 || level <= depth); stack = stack.below, level++) {
    if (stack.item === item && (depth < 0 || level === depth)) return true;
  }
  return false;
}
