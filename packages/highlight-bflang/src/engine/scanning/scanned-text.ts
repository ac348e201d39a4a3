import { ensureSyntaxTree, language, syntaxTree, type Language } from '@codemirror/language';
import type { EditorState, Text } from '@codemirror/state';
import type { Tree } from '@lezer/common';
import { chunkIndexAt, notesOf } from '@shoal/highlight';
import type { Definition } from '../reading/definition.js';
import type { Pattern } from '../reading/model.js';
import { newBlock, Outline, type Block } from './outline.js';
import type { BflangScanner, Frame, ScanState } from './scanner.js';
import { OpenBlocks } from './stack.js';

/** The open contexts and blocks at some place. */
export interface Surroundings {
  readonly frame: Frame;
  readonly blocks: Block | undefined;
}

/** A match, and the surroundings after it. */
export interface Match extends Surroundings {
  readonly pattern: Pattern;
  readonly from: number;
  readonly to: number;
  /** The block that it opens or closes. */
  readonly block: Block | undefined;
}

/** By first chunk, which the versions of a document share until it is edited. */
const outlines = new WeakMap<object, Outline>();
const chunksKept = 16;
const noRuns = { paint() {} };

/** How many of a chunk's matches end at or before a position. */
function countEnded(matches: readonly Match[], position: number): number {
  let [low, high] = [0, matches.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (matches[middle]!.to <= position) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A text with its tree. The tree holds colours only; all else is found by scanning the chunk in question again. */
export class ScannedText {
  readonly definition: Definition;
  readonly doc: Text;
  readonly tree: Tree;
  readonly #scanner: BflangScanner;
  readonly #outline: Outline;
  readonly #open = new OpenBlocks<Block>();
  readonly #matches = new Map<number, Match[]>();

  constructor(scanner: BflangScanner, doc: Text, tree: Tree) {
    this.definition = scanner.definition;
    this.doc = doc;
    this.tree = tree;
    this.#scanner = scanner;
    const first = tree.children[0] ?? this;
    this.#outline = outlines.get(first) ?? new Outline(scanner.definition.patterns);
    outlines.set(first, this.#outline);
  }

  /** Finds where blocks close, as far as a position. */
  followBlocks(position: number): void {
    this.#claimOutline();
    this.#outline.topAt(chunkIndexAt(this.tree, position) + 1);
  }

  /** The matches in one chunk. */
  matchesOf(index: number): readonly Match[] {
    this.#claimOutline();
    if (!this.#matches.has(index)) {
      if (this.#matches.size === chunksKept) this.#matches.clear();
      this.#matches.set(index, this.tree.children[index] ? this.#rescan(index) : []);
    }
    return this.#matches.get(index)!;
  }

  /** The matches of all chunks that touch a stretch. */
  *matchesAround(from: number, to: number): Generator<Match> {
    for (let index = chunkIndexAt(this.tree, from); index <= chunkIndexAt(this.tree, to); index++)
      yield* this.matchesOf(index);
  }

  /** The match that holds the character at `position`. */
  matchAt(position: number): Match | undefined {
    const matches = this.matchesOf(chunkIndexAt(this.tree, position));
    const next = matches[countEnded(matches, position)];
    return next && next.from <= position ? next : undefined;
  }

  /** The surroundings after all matches that end at or before `position`. */
  at(position: number): Surroundings {
    const index = chunkIndexAt(this.tree, position);
    const chunk = this.tree.children[index] as Tree | undefined;
    const matches = this.matchesOf(index);
    return (
      matches[countEnded(matches, position) - 1] ?? {
        frame: (chunk ? notesOf<ScanState>(chunk).before : this.#scanner.startState).frame,
        blocks: this.#outline.topAt(index),
      }
    );
  }

  /** The end of a block's opening, which may stretch over a tag's attributes and into the next chunk. */
  openingEndOf(block: Block): number {
    const index = chunkIndexAt(this.tree, block.from);
    this.matchesOf(index);
    if (!block.isStretched) this.matchesOf(index + 1);
    return block.openingEnd;
  }

  #claimOutline(): void {
    if (this.#outline.tree === this.tree) return;
    this.#outline.adopt(this.tree);
    this.#matches.clear();
  }

  #rescan(index: number): Match[] {
    const chunk = this.tree.children[index] as Tree;
    const base = this.tree.positions[index]!;
    const { before, reach } = notesOf<ScanState>(chunk);
    // The outline has the blocks that outlast the chunk, and knows where they close.
    const lasting = new Map<number, Block>();
    for (let block = this.#outline.topAt(index + 1); block && block.from >= base; block = block.below)
      lasting.set(block.from, block);

    const open = this.#open;
    const matches: Match[] = [];
    const text = this.doc.sliceString(base, base + reach);
    open.moveTo(this.#outline.topAt(index));
    this.#scanner.scan(text, chunk.length, text.length < reach, before, noRuns, (pattern, start, end, frame) => {
      const [from, to] = [base + start, base + end];
      let block: Block | undefined;
      if (pattern.startsBlock) {
        open.open((block = lasting.get(from) ?? newBlock(pattern, from, open.top)));
        if (!block.isStretched) block.openingEnd = to;
      } else if (pattern.endsBlock) {
        block = open.close(pattern.endsBlock);
        if (block) block.closedAt = from;
      } else if (open.top?.isStretched === false && this.#stretches(pattern, open.top.item)) {
        open.top.isStretched = true;
        open.top.openingEnd = to;
      }
      matches.push({ pattern, from, to, frame, blocks: open.top, block });
    });
    return matches;
  }

  #stretches({ role, element }: Pattern, opening: Pattern): boolean {
    const { options, patternsById } = this.definition;
    if (role === 'tag-end') return opening.role === 'tag' && options.isOn('stretch_tag_block');
    if (!options.flag(element, 'stretch_blockstart')) return false;
    const start = options.text(element, 'blockstartelement');
    return !start || patternsById.get(start) === opening;
  }
}

export const scanners: WeakMap<Language, BflangScanner> = new WeakMap();
const texts = new WeakMap<Tree, ScannedText>();

/** Long enough for any document that the editor can hold. */
const parseTimeout = 5000;

/** The state's text, if its language is a bflang2 one: parsed at least up to `upTo`, or else as far as it happens to be. */
export function scannedText(state: EditorState, upTo?: number): ScannedText | undefined {
  const scanner = scanners.get(state.facet(language)!);
  if (!scanner) return undefined;
  let tree = syntaxTree(state);
  const wanted = Math.min(upTo ?? 0, state.doc.length);
  if (tree.length < wanted) tree = ensureSyntaxTree(state, wanted, parseTimeout) ?? tree;
  if (tree.length === 0) return new ScannedText(scanner, state.doc, tree);
  if (!texts.has(tree)) texts.set(tree, new ScannedText(scanner, state.doc, tree));
  return texts.get(tree);
}

/** A key does not wait for the parse of more characters than this. */
const longestCatchUp = 2_000_000;

/** {@link scannedText} for what is asked at each key. It gives nothing while the editor's parse is far from `upTo`. */
export const scannedNearby = (state: EditorState, upTo: number): ScannedText | undefined =>
  upTo - syntaxTree(state).length > longestCatchUp ? undefined : scannedText(state, upTo);
