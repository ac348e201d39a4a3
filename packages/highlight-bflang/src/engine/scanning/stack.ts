import type { Definition } from '../reading/definition.js';
import type { Condition, Context, Pattern } from '../reading/model.js';

/** An immutable stack, as its top entry. Chunks of the tree share the entries below. */
export interface Stack<Item> {
  readonly item: Item;
  readonly below: Stack<Item> | undefined;
}

export function sameStack<Item>(a: Stack<Item> | undefined, b: Stack<Item> | undefined): boolean {
  for (; a !== b; a = a.below, b = b.below) if (!a || !b || a.item !== b.item) return false;
  return true;
}

/** Whether a condition holds. The lowest of `contexts` is the top context, which conditions do not see. */
export function meets(
  { stack, id, depth, negated }: Condition,
  { contextsById, patternsById }: Definition,
  contexts: Stack<Context>,
  blocks: Stack<Pattern> | undefined,
): boolean {
  const ofBlocks = stack === 'blocks';
  const wanted = (ofBlocks ? patternsById : contextsById).get(id);
  let entry: Stack<Context | Pattern> | undefined = wanted && (ofBlocks ? blocks : contexts);
  for (let level = 0; entry && (ofBlocks || entry.below) && (depth < 0 || level <= depth); level++) {
    if (entry.item === wanted && (depth < 0 || level === depth)) return !negated;
    entry = entry.below;
  }
  return negated;
}

/** An open block. */
export interface BlockEntry<Self> extends Stack<Pattern> {
  readonly below: (Self & BlockEntry<Self>) | undefined;
  readonly depth: number;
}

/** A stack of open blocks that counts each kind, which spares a stray closing bracket the walk down a deep stack. */
export class OpenBlocks<Entry extends BlockEntry<Entry>> {
  top: Entry | undefined;
  readonly #counts: number[] = [];

  /** Takes as long as the two stacks are far apart. */
  moveTo(target: Entry | undefined): void {
    let [from, to] = [this.top, target];
    while (from !== to) {
      if (from && from.depth > (to?.depth ?? 0)) {
        this.#count(from, -1);
        from = from.below;
      } else {
        this.#count(to!, 1);
        to = to!.below;
      }
    }
    this.top = target;
  }

  /** `entry` lies on the present top. */
  open(entry: Entry): void {
    this.#count((this.top = entry), 1);
  }

  /** Closes the innermost block that `start` opened, with all inside it, and gives that block. */
  close(start: Pattern | 'innermost'): Entry | undefined {
    if (start !== 'innermost' && !this.#counts[start.index]) return undefined;
    for (let entry = this.top; entry; entry = this.top) {
      this.#count(entry, -1);
      this.top = entry.below;
      if (start === 'innermost' || entry.item === start) return entry;
    }
    return undefined;
  }

  #count({ item: { index } }: Entry, change: number): void {
    this.#counts[index] = (this.#counts[index] ?? 0) + change;
  }
}
