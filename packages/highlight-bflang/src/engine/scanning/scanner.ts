import { Palette, styleTag, type Runs, type Scanner, type ScanResult } from '@shoal/highlight';
import { codesOf } from '../compiling/codes.js';
import type { Definition } from '../reading/definition.js';
import { BlockLog } from './block-log.js';
import type { Context, Pattern } from '../reading/model.js';
import { meets, OpenBlocks, sameStack, type BlockEntry, type Stack } from './stack.js';
import { Table } from '../compiling/table.js';

/** An open context. The lowest is the top context. */
export interface Frame extends Stack<Context> {
  readonly below: Frame | undefined;
  readonly startRow: number;
  /** The palette number of the styles of this context and all below it. */
  readonly look: number;
}

interface StyledBlock extends BlockEntry<StyledBlock> {
  readonly look: number;
}

export interface ScanState {
  readonly frame: Frame;
  readonly blocks: StyledBlock | undefined;
  /** Whether the scan stopped inside a word that matches nothing. In a context without symbols, all text is one. */
  readonly inWord: boolean;
}

/** A walk that might still match ends after this many characters, so that no edit has a whole large file read. */
export const maxWalkLength: number = 4_000_000;

/** Is told of each match that acts, and of the context after it. */
export type MatchListener = (pattern: Pattern, from: number, to: number, frame: Frame) => void;

/** A pattern that has matched, with what is remembered to make its next match cheap. */
interface Action {
  readonly pattern: Pattern;
  /** Whether it does nothing but take a style. */
  readonly isPlain: boolean;
  readonly ownLook: number;
  /** `look` is its own look on top of `base`. */
  base: number;
  look: number;
  /** The frame that it last entered. Entering from the same frame again allocates nothing. */
  entered: Frame | undefined;
}

export class BflangScanner implements Scanner<ScanState> {
  readonly palette: Palette = new Palette();
  readonly startState: ScanState;
  readonly definition: Definition;
  readonly #table = new Table();
  readonly #blockLog = new BlockLog();
  readonly #actions: (Action | undefined)[];
  /**
   * Only for a definition whose colours depend on blocks. In any other, an unbalanced bracket leaves the state as it was,
   * and the rest of the document needs no new scan.
   */
  readonly #blocks: OpenBlocks<StyledBlock> | undefined;
  #frame: Frame;

  constructor(definition: Definition) {
    const { patterns, top } = definition;
    this.definition = definition;
    this.#actions = patterns.map(() => undefined);
    if (patterns.some(({ blockHighlight, condition }) => blockHighlight || condition?.stack === 'blocks'))
      this.#blocks = new OpenBlocks();
    this.#frame = { item: top, below: undefined, startRow: this.#table.startRow(top), look: 0 };
    this.startState = { frame: this.#frame, blocks: undefined, inWord: false };
  }

  /** Starts the table of a context ahead of its first use. */
  prepare(context: Context): void {
    this.#table.startRow(context);
  }

  sameState(a: ScanState, b: ScanState): boolean {
    return a.inWord === b.inWord && sameStack(a.frame, b.frame) && sameStack(a.blocks, b.blocks);
  }

  scan(
    text: string,
    until: number,
    isLast: boolean,
    state: ScanState,
    runs: Runs,
    listener?: MatchListener,
  ): ScanResult<ScanState> {
    this.#frame = state.frame;
    this.#blocks?.moveTo(state.blocks);
    const codes = codesOf(text);
    const table = this.#table;
    let row = state.inWord ? table.wordRow(this.#frame.startRow) : this.#frame.startRow;
    let { entries } = table;
    let base = this.#baseLook();
    let limit = Math.min(until, maxWalkLength);
    let position = 0;
    /** Where the present walk began. */
    let start = 0;
    let painted = 0;
    let inWord = false;

    for (;;) {
      let entry = 1;
      while (position < limit) {
        entry = entries[row + codes[position]!]!;
        if (entry <= 0) break;
        // Words begin too irregularly for a branch to be predicted.
        start += (position - start) & -(entry & 1);
        row = entry & -2;
        position++;
      }
      if (entry === 0) {
        table.fill(row, codes[position]!);
        entries = table.entries;
        continue;
      }
      if (entry > 0) {
        if (start >= until) break;
        if (table.isWordRow(row)) {
          // Nothing can match here, so the next scan need not go back to where the word began.
          start = position;
          inWord = start >= until;
          if (inWord) break;
        }
        if (position - start < maxWalkLength) {
          if (position < text.length) {
            // Past `until`, the walk is followed one character at a time until another begins.
            limit = position < until ? Math.min(until, start + maxWalkLength) : position + 1;
            continue;
          }
          if (!isLast) break;
        }
        entry = ~table.acceptedAt(row);
      }

      const action = entry === 0 ? undefined : (this.#actions[~entry] ?? this.#actionOf(~entry));
      if (action && (action.isPlain || this.#isAllowed(action.pattern))) {
        if (base !== 0) runs.paint(painted, start, base);
        if (!action.isPlain) {
          this.#leave(action.pattern, start);
          base = this.#baseLook();
        }
        // A match lies outside both what it leaves and what it enters.
        if (action.base !== base) action.look = this.palette.union((action.base = base), action.ownLook);
        runs.paint(start, (painted = position), action.look);
        if (!action.isPlain) {
          this.#enter(action, start);
          base = this.#baseLook();
          entries = table.entries;
        }
        listener?.(action.pattern, start, position, this.#frame);
      }
      row = this.#frame.startRow;
      start = position;
      if (start >= until) break;
    }

    runs.paint(painted, start, base);
    return {
      to: start,
      // A walk never goes back, so it has seen one character more than it took.
      lookedTo: start + 1,
      state: { frame: this.#frame, blocks: this.#blocks?.top, inWord },
      summary: this.#blockLog.take(),
    };
  }

  #actionOf(index: number): Action {
    const pattern = this.definition.patterns[index]!;
    const { condition, startsBlock, endsBlock, leaves, enters, highlight } = pattern;
    const isPlain = !(condition || startsBlock || endsBlock || leaves || enters);
    const look = this.#lookOf(highlight);
    return (this.#actions[index] = { pattern, isPlain, ownLook: look, base: 0, look, entered: undefined });
  }

  #lookOf(highlight: string | undefined): number {
    const style = highlight && this.definition.styleOf(highlight);
    return style ? this.palette.of([styleTag(style)]) : 0;
  }

  /** The styles of the open contexts and blocks. */
  #baseLook(): number {
    const blocks = this.#blocks?.top;
    return blocks ? this.palette.union(this.#frame.look, blocks.look) : this.#frame.look;
  }

  #isAllowed({ condition }: Pattern): boolean {
    return !condition || meets(condition, this.definition, this.#frame, this.#blocks?.top);
  }

  #leave(pattern: Pattern, at: number): void {
    const { startsBlock, endsBlock, leaves } = pattern;
    if (endsBlock && !startsBlock) {
      this.#blockLog.close(pattern, endsBlock, at);
      this.#blocks?.close(endsBlock);
    }
    for (let left = 0; left < leaves && this.#frame.below; left++) this.#frame = this.#frame.below;
  }

  #enter(action: Action, at: number): void {
    const { pattern, entered } = action;
    const { startsBlock, enters } = pattern;
    if (startsBlock) {
      this.#blockLog.open(pattern, at);
      if (this.#blocks) {
        const below = this.#blocks.top;
        const look = this.palette.union(below?.look ?? 0, this.#lookOf(pattern.blockHighlight));
        this.#blocks.open({ item: pattern, below, depth: (below?.depth ?? 0) + 1, look });
      }
    }
    const below = this.#frame;
    if (!enters || enters === below.item) return;
    if (entered?.below !== below) {
      action.entered = {
        item: enters,
        below,
        startRow: entered?.startRow ?? this.#table.startRow(enters),
        look:
          entered?.below!.look === below.look
            ? entered.look
            : this.palette.union(below.look, this.#lookOf(enters.highlight)),
      };
    }
    this.#frame = action.entered!;
  }
}
