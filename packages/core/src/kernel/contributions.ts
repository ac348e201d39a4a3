import { createEmitter, type Dispose, type Emitter, type Subscribe } from './events.js';
import type { ExtensionPoint } from './tokens.js';

/** The live list behind an extension point. */
export interface Contributions<Item> {
  /** By rank, then by plugin id, then as contributed; never by load order. A new array after each change. */
  readonly items: readonly Item[];
  readonly onChange: Subscribe;
  /** The id of the plugin that contributed an item. */
  ownerOf(item: Item): string | undefined;
}

/** An assembler's say over one extension point. See {@link override}. */
export interface Override {
  readonly pointId: string;
  apply(item: unknown, pluginId: string): unknown;
}

/** Passes each contribution to `point` through `apply`, which returns it, a replacement, or `undefined` to hide it. */
export function override<Item>(
  point: ExtensionPoint<Item>,
  apply: (item: Item, pluginId: string) => NoInfer<Item> | undefined,
): Override {
  return { pointId: point.id, apply };
}

interface Entry<Item> {
  readonly item: Item;
  readonly owner: string;
}

const rankOf = ({ item }: Entry<unknown>): number => (item as { rank?: number } | null)?.rank ?? 100;

export class ContributionList<Item> implements Contributions<Item> {
  readonly onChange: Subscribe;
  readonly #changes: Emitter;
  readonly #overrides: readonly Override[];
  readonly #entries = new Set<Entry<Item>>();
  #sorted: Item[] | undefined;

  constructor(overrides: readonly Override[], onError: (error: unknown) => void) {
    this.#overrides = overrides;
    this.#changes = createEmitter(onError);
    this.onChange = this.#changes.subscribe;
  }

  get items(): readonly Item[] {
    return (this.#sorted ??= [...this.#entries]
      .sort((a, b) => rankOf(a) - rankOf(b) || (a.owner < b.owner ? -1 : a.owner > b.owner ? 1 : 0))
      .map(({ item }) => item));
  }

  ownerOf(item: Item): string | undefined {
    for (const entry of this.#entries) if (entry.item === item) return entry.owner;
    return undefined;
  }

  add(owner: string, items: readonly Item[]): Dispose {
    const added: Entry<Item>[] = [];
    for (let item of items) {
      for (const rule of this.#overrides) if (item !== undefined) item = rule.apply(item, owner) as Item;
      if (item !== undefined) added.push({ item, owner });
    }
    for (const entry of added) this.#entries.add(entry);
    this.#changed();
    return () => {
      if (added.length === 0) return;
      for (const entry of added.splice(0)) this.#entries.delete(entry);
      this.#changed();
    };
  }

  #changed(): void {
    this.#sorted = undefined;
    this.#changes.emit();
  }
}
