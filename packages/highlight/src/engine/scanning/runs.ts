import { TreeBuffer, type NodeSet } from '@lezer/common';

/** What a grammar calls a token, where it says more than the token's style. */
export interface Scopes {
  /** Outermost first. It is read only for output that shows scopes, so it may be a getter. */
  readonly names: readonly string[];
}

/** Takes a scanner's output. */
export interface Runs {
  /** Gives a range a number from the scanner's palette. Ranges come in order and do not overlap; 0 is no style. */
  paint(from: number, to: number, look: number, scopes?: Scopes): void;
}

/** A `TreeBuffer` holds 16-bit offsets and indices, four numbers for each node. */
const maxOffset = 0xffff;
const maxIndex = 0xfffc;

/** Packs runs into tree buffers, and joins neighbours that look the same. */
export class RunPacker implements Runs {
  readonly #nodeSet: NodeSet;
  readonly #data = new Uint16Array(maxIndex);
  #buffers: TreeBuffer[] = [];
  #positions: number[] = [];
  #used = 0;
  #base = 0;

  constructor(nodeSet: NodeSet) {
    this.#nodeSet = nodeSet;
  }

  paint(from: number, to: number, look: number): void {
    if (look === 0 || from >= to) return;
    const data = this.#data;
    const used = this.#used;
    const base = this.#base;
    if (to - base > maxOffset || used === maxIndex) return this.#paintAfresh(from, to, look);
    if (used > 0 && data[used - 4] === look && data[used - 2] === from - base) {
      data[used - 2] = to - base;
      return;
    }
    data[used] = look;
    data[used + 1] = from - base;
    data[used + 2] = to - base;
    data[used + 3] = this.#used = used + 4;
  }

  /** Hands over what was painted since the last call. */
  take(): { buffers: TreeBuffer[]; positions: number[] } {
    this.#flush(0);
    const taken = { buffers: this.#buffers, positions: this.#positions };
    this.#buffers = [];
    this.#positions = [];
    return taken;
  }

  #paintAfresh(from: number, to: number, look: number): void {
    for (let at = from; at < to; at += maxOffset) {
      this.#flush(at);
      this.paint(at, Math.min(to, at + maxOffset), look);
    }
  }

  #flush(nextBase: number): void {
    if (this.#used > 0) {
      this.#buffers.push(new TreeBuffer(this.#data.slice(0, this.#used), this.#data[this.#used - 2]!, this.#nodeSet));
      this.#positions.push(this.#base);
    }
    this.#used = 0;
    this.#base = nextBase;
  }
}
