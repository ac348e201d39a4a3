/** How a row joins the selection: in place of it, as one more or one fewer, as the end of a range, or not at all. */
export type SelectMode = 'only' | 'toggle' | 'range' | 'cursor';

/** The selected rows of a list, by id. The cursor is where the keys go on from, and need not be selected. */
export class Selection {
  ids: ReadonlySet<string> = new Set();
  cursor: string | undefined;
  /** Where a range begins. */
  #anchor: string | undefined;

  set(ids: readonly string[]): void {
    this.ids = new Set(ids);
    this.cursor = this.#anchor = ids[0];
  }

  pick(id: string, mode: SelectMode, rows: readonly { readonly id: string }[]): void {
    const indexOf = (wanted: string | undefined): number => rows.findIndex((row) => row.id === wanted);
    if (mode === 'only' || (mode === 'range' && indexOf(this.#anchor) < 0)) return this.set([id]);
    this.cursor = id;
    if (mode === 'range') {
      const ends = [indexOf(this.#anchor), indexOf(id)];
      this.ids = new Set(rows.slice(Math.min(...ends), Math.max(...ends) + 1).map((row) => row.id));
    } else if (mode === 'toggle') {
      const ids = new Set(this.ids);
      if (!ids.delete(id)) ids.add(id);
      this.ids = ids;
      this.#anchor = id;
    }
  }
}
