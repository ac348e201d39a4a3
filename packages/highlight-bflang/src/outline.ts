import type { Tree } from '@lezer/common';
import { notesOf } from '@shoal/highlight';
import type { Pattern } from './model.js';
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

/** The innermost open block at the start of each chunk, and at the end of the last. It reads the ledgers, not the text. */
export function outlineOf({ children, positions }: Tree, patterns: readonly Pattern[]): (Block | undefined)[] {
  const open = new OpenBlocks<Block>();
  const outline: (Block | undefined)[] = [undefined];
  children.forEach((chunk, index) => {
    const ledger = notesOf(chunk as Tree).summary as readonly number[];
    for (let place = 0; place < ledger.length; place += 2) {
      const pattern = patterns[ledger[place]!]!;
      const at = positions[index]! + ledger[place + 1]!;
      if (pattern.startsBlock) open.open(newBlock(pattern, at, open.top));
      else {
        const closed = open.close(pattern.endsBlock!);
        if (closed) closed.closedAt = at;
      }
    }
    outline.push(open.top);
  });
  return outline;
}
