// Incremental parsing for a scanner. A scanner reads left to right, and all that it remembers is in one immutable state.
// So the text can be cut into chunks of about 4 kB, each scanned from the state in which the one before it ended. After
// an edit, a chunk of the old tree is still right if the text that it looked at is unchanged, and the new scan arrives
// at its start in the same state. Typing a letter thus scans one chunk again. Opening a comment scans on until the
// states agree, or until CodeMirror has all that it wants to show.
//
// The tree has three levels:
//
//     Document
//       Chunk          its `ChunkNotes` hold the states at both ends, and how far the scan looked ahead
//         TreeBuffer   the styled ranges as a flat row of nodes, whose types come from the scanner's `Palette`
//
// Lezer describes what survives of the old tree as fragments. Each is a range of the new text that the edits left
// alone, and adding its `offset` to a position in that range gives the position in the old tree.

import { ParseContext } from '@codemirror/language';
import type { Text } from '@codemirror/state';
import { Tree, type Input, type NodeType, type PartialParse, type TreeFragment } from '@lezer/common';
import { chunkNotes, chunkType, lowerBound, notesOf } from './chunks.js';
import type { RunPacker } from './runs.js';
import type { Scanner } from './scanner.js';

const chunkSize = 4096;
/** How much text past its end a chunk's scan gets at first, so that it can finish the token that it is in. */
const firstMargin = 512;

/** How much text past the visible part is scanned between a key and its paint. */
const mostScannedUnseen = 8 * chunkSize;

/** The texts that have been parsed. CodeMirror runs the first parse of an edited text as part of the transaction. */
const parsed = new WeakSet<Text>();

type Range = { readonly from: number; readonly to: number };

/** One parse. Each call of `advance` reuses a row of old chunks, or scans one new chunk. */
export class ChunkedParse<State> implements PartialParse {
  parsedPos: number;
  stoppedAt: number | null = null;
  readonly #scanner: Scanner<State>;
  readonly #packer: RunPacker;
  readonly #top: NodeType;
  readonly #input: Input;
  readonly #fragments: readonly TreeFragment[];
  readonly #ranges: readonly Range[];
  readonly #start: number;
  readonly #end: number;
  readonly #chunks: Tree[] = [];
  readonly #positions: number[] = [];
  /** The scanner's state at `parsedPos`. */
  #state: State;
  /** Where the visible text ends, if an edit is waiting for this parse. */
  readonly #visibleEnd: number = Infinity;
  #scannedUnseen = 0;

  constructor(
    scanner: Scanner<State>,
    packer: RunPacker,
    top: NodeType,
    input: Input,
    fragments: readonly TreeFragment[],
    ranges: readonly Range[],
  ) {
    this.#scanner = scanner;
    this.#packer = packer;
    this.#top = top;
    this.#input = input;
    this.#fragments = fragments.filter(({ tree }) => tree.type === top);
    this.#ranges = ranges;
    this.#start = this.parsedPos = ranges[0]!.from;
    this.#end = ranges.at(-1)!.to;
    this.#state = scanner.startState;
    const context = ParseContext.get();
    const isWholeDocument = ranges.length === 1 && this.#end - this.#start === context?.state.doc.length;
    if (context && isWholeDocument && !parsed.has(context.state.doc)) {
      parsed.add(context.state.doc);
      if (this.#fragments.length > 0) this.#visibleEnd = context.viewport.to;
    }
  }

  stopAt(position: number): void {
    this.stoppedAt = position;
  }

  advance(): Tree | null {
    if (!this.#isDone() && !this.#reuse()) this.#scanChunk();
    return this.#isDone() ? new Tree(this.#top, this.#chunks, this.#positions, this.parsedPos - this.#start) : null;
  }

  /** A tree that ends early is parsed on when the page is idle, or when somebody asks for the rest. */
  #isDone(): boolean {
    return this.#scannedUnseen > mostScannedUnseen || this.parsedPos >= Math.min(this.#end, this.stoppedAt ?? Infinity);
  }

  #add(chunk: Tree, state: State): void {
    this.#chunks.push(chunk);
    this.#positions.push(this.parsedPos - this.#start);
    this.parsedPos += chunk.length;
    this.#state = state;
  }

  /** Takes over the old chunks that begin at `parsedPos`, and says whether there were any. */
  #reuse(): boolean {
    const start = this.parsedPos;
    const fragment = this.#fragments.find(({ from, to }) => from <= start && start < to);
    if (!fragment) return false;
    const { children, positions } = fragment.tree;
    const first = lowerBound(positions, start + fragment.offset);
    if (positions[first] !== start + fragment.offset) return false;
    const limit = Math.min(fragment.to, this.#end);
    for (let index = first; index < children.length; index++) {
      const chunk = children[index] as Tree;
      const { before, after, reach } = notesOf<State>(chunk);
      // Each old chunk began in the state in which the one before it ended, so only the first needs comparing.
      if (this.parsedPos + reach > limit || (index === first && !this.#scanner.sameState(before, this.#state))) break;
      this.#add(chunk, after);
    }
    return this.parsedPos > start;
  }

  /** Aims at the start of an old chunk if one is near, which is how the scan falls back into step after an edit. */
  #nextLength(): number {
    const at = this.parsedPos;
    for (const { from, to, offset, tree } of this.#fragments) {
      const next = (tree.positions[lowerBound(tree.positions, Math.max(from, at + 1) + offset)] ?? Infinity) - offset;
      if (next < to && next - at <= 2 * chunkSize) return next - at;
    }
    return chunkSize;
  }

  /** Scans the next chunk. If one token is longer than the text that the scanner got, it tries again with more. */
  #scanChunk(): void {
    const left = this.#end - this.parsedPos;
    const until = Math.min(this.#nextLength(), left);
    for (let size = until + firstMargin; ; size *= 4) {
      const text = this.#read(this.parsedPos, this.parsedPos + Math.min(size, left));
      const { to, lookedTo, state, summary } = this.#scanner.scan(text, until, size >= left, this.#state, this.#packer);
      const { buffers, positions } = this.#packer.take();
      if (to > 0) {
        if (this.parsedPos > this.#visibleEnd) this.#scannedUnseen += to;
        const notes = { before: this.#state, after: state, reach: Math.max(to, lookedTo), summary };
        return this.#add(new Tree(chunkType, buffers, positions, to, [[chunkNotes, notes]]), state);
      }
      if (size >= left) throw new Error('The scanner made no progress at the end of the text');
    }
  }

  /** What lies between the ranges, when this language is nested in another, reads as spaces. */
  #read(from: number, to: number): string {
    if (this.#ranges.length === 1) return this.#input.read(from, to);
    let text = '';
    for (const range of this.#ranges) {
      const [start, end] = [Math.max(from, range.from), Math.min(to, range.to)];
      if (start < end) text = text.padEnd(start - from) + this.#input.read(start, end);
    }
    return text.padEnd(to - from);
  }
}
