import type { Tree } from '@lezer/common';
import { notesOf } from '@shoal/highlight';
import type { Pattern } from '../reading/model.js';
import { OpenBlocks, type BlockEntry } from './stack.js';

/** A block in a text. `item` is the pattern that opened it. */
export interface Block extends BlockEntry<Block> {
  readonly from: number;
  /** The end of its opening, once the chunks that hold it have been read. */
  openingEnd: number;
  isStretched: boolean;
  /** Where the match that closes it begins. Missing if it stays open, or is closed with a block around it. */
  closedAt: number | undefined;
}

export function newBlock(item: Pattern, from: number, below: Block | undefined): Block {
  return {
    item,
    below,
    depth: (below?.depth ?? 0) + 1,
    from,
    openingEnd: from,
    isStretched: false,
    closedAt: undefined,
  };
}

/**
 * Follows blocks across a document by the block logs of its chunks, without reading the text. It serves one tree at a time,
 * and keeps what it knows of the chunks that the next tree begins with too.
 */
export class Outline {
  tree: Tree | undefined;
  readonly #patterns: readonly Pattern[];
  readonly #open = new OpenBlocks<Block>();
  /** The innermost open block at the start of each chunk, as far as the block logs have been read. */
  readonly #tops: (Block | undefined)[] = [undefined];

  constructor(patterns: readonly Pattern[]) {
    this.#patterns = patterns;
  }

  adopt(tree: Tree): void {
    let kept = 0;
    while (kept < this.#tops.length - 1 && tree.children[kept] === this.tree!.children[kept]) kept++;
    this.#tops.length = kept + 1;
    this.#open.moveTo(this.#tops[kept]);
    for (let block = this.#open.top; block; block = block.below) {
      block.closedAt = undefined;
      block.isStretched = false;
    }
    this.tree = tree;
  }

  /** The innermost open block at the start of a chunk. The blocks that close before it then know where. */
  topAt(index: number): Block | undefined {
    const { children, positions } = this.tree!;
    const open = this.#open;
    for (let next = this.#tops.length - 1; next < Math.min(index, children.length); next++) {
      const log = notesOf(children[next] as Tree).summary as readonly number[];
      for (let place = 0; place < log.length; place += 2) {
        const pattern = this.#patterns[log[place]!]!;
        const at = positions[next]! + log[place + 1]!;
        if (pattern.startsBlock) open.open(newBlock(pattern, at, open.top));
        else {
          const closed = open.close(pattern.endsBlock!);
          if (closed) closed.closedAt = at;
        }
      }
      this.#tops.push(open.top);
    }
    return this.#tops[index];
  }
}
