import type { Tab } from '../tabs/tab-order.js';

/** Side by side, or stacked. */
export type Direction = 'row' | 'column';

/** One half of a split window, or all of one that is not split. */
export interface Half {
  /** It stays with the half, whichever side that is on. */
  readonly id: 0 | 1;
  /** Its tabs. The one in front comes last, after the one that was shown before it. */
  visited: readonly Tab[];
}

/** Which half has which tabs. A tab can be in both. There are always two, and the window is split while both have tabs. */
export class Halves {
  /** Left and right, or top and bottom. */
  pair: readonly [Half, Half] = [
    { id: 0, visited: [] },
    { id: 1, visited: [] },
  ];
  focused: Half = this.pair[0];
  direction: Direction = 'row';
  /** The first half's part of the room, in per cent. */
  share = 50;

  get other(): Half {
    return this.pair[this.focused === this.pair[0] ? 1 : 0];
  }

  get isSplit(): boolean {
    return this.other.visited.length > 0;
  }

  get shown(): readonly Half[] {
    return this.isSplit ? this.pair : [this.focused];
  }

  get tabs(): Tab[] {
    return [...new Set(this.pair.flatMap(({ visited }) => visited))];
  }

  isInBoth(tab: Tab): boolean {
    return this.pair.every(({ visited }) => visited.includes(tab));
  }

  /** Puts a new tab behind those of the focused half. */
  add(tab: Tab): void {
    this.focused.visited = [tab, ...this.focused.visited];
  }

  /** Brings a tab to the front of a half, and focuses that. The default is the half that has it, the focused one first. */
  visit(
    tab: Tab,
    half: Half = [this.focused, this.other].find(({ visited }) => visited.includes(tab)) ?? this.focused,
  ): void {
    half.visited = [...half.visited.filter((other) => other !== tab), tab];
    this.focused = half;
  }

  remove(tab: Tab, from: readonly Half[] = this.pair): void {
    for (const half of from) half.visited = half.visited.filter((other) => other !== tab);
    if (this.focused.visited.length === 0 && this.isSplit) this.focused = this.other;
  }

  replace(old: Tab, tab: Tab): void {
    for (const half of this.pair) half.visited = half.visited.map((other) => (other === old ? tab : other));
  }

  /** The half that is not focused. If it is empty, it is made ready to the right or below. */
  beside(direction: Direction = this.direction): Half {
    if (!this.isSplit) [this.pair, this.share] = [[this.focused, this.other], 50];
    this.direction = direction;
    return this.other;
  }

  join(): void {
    this.focused.visited = [...this.other.visited.filter((tab) => !this.isInBoth(tab)), ...this.focused.visited];
    this.other.visited = [];
  }
}
