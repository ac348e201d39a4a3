import { Palette, styleTag, type Runs, type Scanner, type ScanResult } from '@shoal/highlight';
import type { Condition, Context, Definition, Pattern } from './model.js';
import { holds, push, sameStack, type Stack } from './stack.js';
import { columns, otherCode } from './steps.js';
import { buildTable, type Table } from './table.js';

export interface ScanState {
  /** The top context is not on it. */
  readonly contexts: Stack<Context> | undefined;
  /** The patterns that opened the blocks. */
  readonly blocks: Stack<Pattern> | undefined;
}

export class BflangScanner implements Scanner<ScanState> {
  readonly palette: Palette = new Palette();
  readonly startState: ScanState = { contexts: undefined, blocks: undefined };
  readonly #definition: Definition;
  readonly #tables = new Map<Context, Table>();
  readonly #looks = new Map<string | undefined, number>([[undefined, 0]]);
  /** How many blocks each pattern has open in `#blocks`. It spares a stray closing bracket the walk down a deep stack. */
  readonly #openCounts: Uint32Array;
  #contexts: ScanState['contexts'];
  #blocks: ScanState['blocks'];

  constructor(definition: Definition) {
    this.#definition = definition;
    this.#openCounts = new Uint32Array(definition.patternCount);
  }

  sameState(a: ScanState, b: ScanState): boolean {
    return sameStack(a.contexts, b.contexts) && sameStack(a.blocks, b.blocks);
  }

  scan(text: string, until: number, isLast: boolean, state: ScanState, runs: Runs): ScanResult<ScanState> {
    this.#resume(state);
    let { next, accepts } = this.#table();
    let position = 0;
    let painted = 0;
    let lookedTo = 0;
    while (position < until) {
      let end = position;
      let row = 0;
      while (end < text.length) {
        const code = text.charCodeAt(end);
        const to = next[row * columns + (code < columns ? code : otherCode)]!;
        if (to === 0) break;
        row = to;
        end += (code & 0xfc00) === 0xd800 && (text.charCodeAt(end + 1) & 0xfc00) === 0xdc00 ? 2 : 1;
      }
      if (end === text.length && !isLast) break;
      lookedTo = end + 1;
      const pattern = accepts[row];
      if (pattern && (!pattern.condition || this.#meets(pattern.condition))) {
        const before = this.#contexts;
        runs.paint(painted, position, this.#ground());
        runs.paint(position, (painted = end), this.#act(pattern));
        if (this.#contexts !== before) ({ next, accepts } = this.#table());
      }
      position = end > position ? end : position + 1;
    }
    runs.paint(painted, position, this.#ground());
    return { to: position, lookedTo, state: { contexts: this.#contexts, blocks: this.#blocks } };
  }

  #resume({ contexts, blocks }: ScanState): void {
    if (blocks !== this.#blocks) {
      this.#openCounts.fill(0);
      for (let open = blocks; open; open = open.below) this.#openCounts[open.item.index]!++;
    }
    this.#contexts = contexts;
    this.#blocks = blocks;
  }

  #table(): Table {
    const context = this.#contexts?.item ?? this.#definition.top;
    return this.#tables.get(context) ?? this.#tables.set(context, buildTable(context)).get(context)!;
  }

  #lookOf(highlight: string | undefined): number {
    let look = this.#looks.get(highlight);
    if (look === undefined) {
      look = this.palette.of([styleTag(this.#definition.styles.get(highlight!) ?? highlight!)]);
      this.#looks.set(highlight, look);
    }
    return look;
  }

  /** The styles of the open contexts and blocks. */
  #ground(): number {
    return this.palette.union(this.#contexts?.look ?? 0, this.#blocks?.look ?? 0);
  }

  #meets({ stack, id, depth, negated }: Condition): boolean {
    if (stack === 'contexts') return holds(this.#contexts, this.#definition.contextsById.get(id), depth) !== negated;
    const start = this.#definition.patternsById.get(id);
    const isOpen = start !== undefined && this.#openCounts[start.index]! > 0;
    return (isOpen && (depth < 0 || holds(this.#blocks, start, depth))) !== negated;
  }

  /** Applies a match and gives its look. It lies outside both what it leaves and what it enters. */
  #act(pattern: Pattern): number {
    const { palette } = this;
    const { startsBlock, endsBlock, leaves, enters } = pattern;
    if (endsBlock && !startsBlock) this.#closeBlock(endsBlock === 'innermost' ? this.#blocks?.item : endsBlock);
    for (let left = 0; left < leaves && this.#contexts; left++) this.#contexts = this.#contexts.below;
    const look = palette.union(this.#ground(), this.#lookOf(pattern.highlight));
    if (startsBlock) {
      this.#blocks = push(
        this.#blocks,
        pattern,
        palette.union(this.#blocks?.look ?? 0, this.#lookOf(pattern.blockHighlight)),
      );
      this.#openCounts[pattern.index]!++;
    }
    if (enters && leaves === 0 && enters !== (this.#contexts?.item ?? this.#definition.top)) {
      this.#contexts = push(
        this.#contexts,
        enters,
        palette.union(this.#contexts?.look ?? 0, this.#lookOf(enters.highlight)),
      );
    }
    return look;
  }

  #closeBlock(start: Pattern | undefined): void {
    if (!start || this.#openCounts[start.index] === 0) return;
    for (let closed; closed !== start; this.#blocks = this.#blocks!.below)
      this.#openCounts[(closed = this.#blocks!.item).index]!--;
  }
}
