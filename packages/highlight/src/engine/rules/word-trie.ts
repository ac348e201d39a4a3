/** The upper case of one code unit, if that is one code unit too: `é` gives `É`, and `ß` stays. */
export function foldCase(code: number): number {
  if (code < 128) return code >= 97 && code <= 122 ? code - 32 : code;
  const upper = String.fromCharCode(code).toUpperCase();
  return upper.length === 1 ? upper.charCodeAt(0) : code;
}

/** Looks words up where they stand in a text, without making a string of them. A later word replaces an equal one. */
export class WordTrie {
  /** A hash table of edges, three numbers each: from, code unit, to. Node 0 is the root, and no edge leads there. */
  readonly #edges: Int32Array;
  readonly #shift: number;
  readonly #wordsByNode: Int32Array;
  readonly #ignoreCase: boolean;

  constructor(words: readonly string[], ignoreCase: boolean) {
    const maxNodes = words.reduce((sum, word) => sum + word.length, 1);
    this.#shift = Math.clz32(maxNodes) - 1;
    this.#edges = new Int32Array(3 * 2 ** (32 - this.#shift));
    this.#wordsByNode = new Int32Array(maxNodes).fill(-1);
    this.#ignoreCase = ignoreCase;
    let nodes = 0;
    for (const [index, word] of words.entries()) {
      let node = 0;
      for (let at = 0; at < word.length; at++) {
        const code = ignoreCase ? foldCase(word.charCodeAt(at)) : word.charCodeAt(at);
        const slot = this.#slotOf(node, code);
        if (this.#edges[slot + 2] === 0) this.#edges.set([node, code, ++nodes], slot);
        node = this.#edges[slot + 2]!;
      }
      if (node > 0) this.#wordsByNode[node] = index;
    }
  }

  /** The node after one more code unit, or 0 if no word goes on that way. Walks begin at 0. */
  step(node: number, code: number): number {
    return this.#edges[this.#slotOf(node, this.#ignoreCase ? foldCase(code) : code) + 2]!;
  }

  /** The index of the word that ends at a node, or -1. */
  wordAt(node: number): number {
    return this.#wordsByNode[node]!;
  }

  /** The index of the word that is exactly this stretch, or -1. */
  indexOf(text: string, from: number, to: number): number {
    let node = 0;
    for (let at = from; at < to; at++) if ((node = this.step(node, text.charCodeAt(at))) === 0) return -1;
    return this.#wordsByNode[node]!;
  }

  #slotOf(node: number, code: number): number {
    const edges = this.#edges;
    let slot = 3 * ((Math.imul(node, 0x9e3779b1) + Math.imul(code, 0x85ebca6b)) >>> this.#shift);
    while (edges[slot + 2] !== 0 && (edges[slot] !== node || edges[slot + 1] !== code))
      slot = slot + 3 < edges.length ? slot + 3 : 0;
    return slot;
  }
}
