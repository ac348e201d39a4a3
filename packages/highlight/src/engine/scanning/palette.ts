import { NodeSet, NodeType } from '@lezer/common';
import { styleTags, type Tag } from '@lezer/highlight';

/**
 * Numbers each combination of tags that a scanner meets, and gives it a node type. 0 is no tag at all.
 * Styles lie on top of each other, and one flat node for all of them is far cheaper than nested ones.
 */
export class Palette {
  readonly #types: NodeType[] = [NodeType.none];
  /** Grows as combinations are met. */
  readonly nodeSet: NodeSet = new NodeSet(this.#types);
  readonly #combinations: (readonly Tag[])[] = [[]];
  readonly #idsByName = new Map<string, number>();
  readonly #unions: number[][] = [];
  readonly #tagNumbers = new Map<Tag, number>();

  /** The number of a combination. */
  of(tags: readonly Tag[]): number {
    if (tags.length === 0) return 0;
    for (const tag of tags) if (!this.#tagNumbers.has(tag)) this.#tagNumbers.set(tag, this.#tagNumbers.size);
    const combination = [...new Set(tags)].sort((a, b) => this.#tagNumbers.get(a)! - this.#tagNumbers.get(b)!);
    const key = combination.map((tag) => this.#tagNumbers.get(tag)).join();
    let id = this.#idsByName.get(key);
    if (id === undefined) {
      id = this.#types.length;
      // A tree buffer holds 16-bit types.
      if (id > 0xffff) return 0;
      const name = combination.map(String).sort().join('+');
      this.#types.push(
        NodeType.define({
          id,
          name,
          props: [styleTags({ [JSON.stringify(name).replaceAll(' ', '\\u0020')]: combination })],
        }),
      );
      this.#combinations.push(combination);
      this.#idsByName.set(key, id);
    }
    return id;
  }

  /** The tags of a combination. */
  tagsOf(id: number): readonly Tag[] {
    return this.#combinations[id]!;
  }

  /** The number of two combinations together. */
  union(a: number, b: number): number {
    if (a === 0 || b === 0) return a + b;
    return ((this.#unions[a] ??= [])[b] ??= this.of([...this.#combinations[a]!, ...this.#combinations[b]!]));
  }
}
