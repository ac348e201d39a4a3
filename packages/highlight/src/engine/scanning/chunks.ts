import { NodeProp, NodeType, type Tree } from '@lezer/common';

/** What is kept of the scan of one chunk. */
export interface ChunkNotes<State> {
  readonly before: State;
  readonly after: State;
  /** How much text, from the chunk's start, its runs depend on. */
  readonly reach: number;
  /** The `summary` that the scanner gave. */
  readonly summary: unknown;
}

export const chunkNotes: NodeProp<ChunkNotes<unknown>> = new NodeProp({ perNode: true });

/** Not anonymous: a cursor steps over a named node, but visits every child of an anonymous one. */
export const chunkType: NodeType = NodeType.define({ id: 0, name: 'Chunk' });

/** The notes of a child of a scanner language's tree. A chunk keeps its identity for as long as its scan stays valid. */
export function notesOf<State>(chunk: Tree): ChunkNotes<State> {
  return chunk.prop(chunkNotes) as ChunkNotes<State>;
}

/** The index of the first number that is not below `value`. */
export function lowerBound(sorted: readonly number[], value: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle]! < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The index of the last chunk of a scanner language's tree that starts at or before `position`, or else -1. */
export function chunkIndexAt(tree: Tree, position: number): number {
  return lowerBound(tree.positions, position + 1) - 1;
}
