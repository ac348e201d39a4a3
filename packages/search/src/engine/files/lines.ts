/** Follows rising offsets through a text, and knows the line that the last one lies in. */
export class LineCursor {
  /** Counted from 1. */
  number = 1;
  from = 0;
  /** The offset of the line's break, or the end of the text. */
  to: number;
  readonly #text: string;

  constructor(text: string) {
    this.#text = text;
    this.to = this.#endFrom(0);
  }

  moveTo(offset: number): void {
    for (; this.to < offset; this.number++) this.to = this.#endFrom((this.from = this.to + 1));
  }

  #endFrom(from: number): number {
    const end = this.#text.indexOf('\n', from);
    return end < 0 ? this.#text.length : end;
  }
}
