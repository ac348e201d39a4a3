// Tables are indexed by the kind of a character: its code if it is ASCII, or else one of these two.

export const nonAscii = 128;
/** What comes before the line's start, and after its end. */
export const outside = 129;
export const kindCount = 130;

export const lineFeed = 10;

/** Few lines are longer. Growing makes the JavaScript engine compile the matcher again. */
const firstSize = 8192;

/** The line that is being matched, as code points, so that no pattern has to think of surrogate pairs. */
export class LineBuffer {
  codes: Int32Array = new Int32Array(firstSize);
  /** The kind of each code point. The one at `end` is `outside`, which spares the matcher a check of bounds. */
  kinds: Uint8Array = new Uint8Array(firstSize);
  /** The offset in the text of each code point, and of the end. */
  offsets: Int32Array = new Int32Array(firstSize);
  text: string = '';
  end: number = 0;
  /** Differs from line to line. */
  serial: number = 0;
  /** How many more steps the patterns may take on this line. */
  fuel: number = 0;
  /** How many of them one pattern may take, so that a careless one does not stop the others. */
  share: number = 0;
  /** Where `\G` matches, or -1. */
  anchor: number = -1;
  /** Whether `\A` matches at 0. */
  startsText: boolean = false;

  /** Takes a range of a text. Grammars expect each line to end in `\n`, the last one too. */
  read(text: string, from: number, to: number, addsLineFeed: boolean, fuel: number): void {
    if (to - from + 2 > this.codes.length) {
      const size = 2 * (to - from + 2);
      [this.codes, this.kinds, this.offsets] = [new Int32Array(size), new Uint8Array(size), new Int32Array(size)];
    }
    const { codes, kinds, offsets } = this;
    let end = 0;
    for (let at = from; at < to; at++, end++) {
      offsets[end] = at;
      let code = text.charCodeAt(at);
      kinds[end] = code < nonAscii ? code : nonAscii;
      if (code >= 0xd800 && at + 1 < to && (code = text.codePointAt(at)!) > 0xffff) at++;
      codes[end] = code;
    }
    // The line feed is not in the text, and so takes no room there.
    offsets[end] = offsets[end + 1] = to;
    if (addsLineFeed) codes[end] = kinds[end++] = lineFeed;
    kinds[end] = outside;
    this.text = text;
    this.end = end;
    this.fuel = fuel;
    this.share = fuel >> 1;
    this.serial = (this.serial + 1) & 0x3fffffff;
  }

  slice(from: number, to: number): string {
    if (from >= to) return '';
    return this.text.slice(this.offsets[from], this.offsets[to]) + (this.codes[to - 1] === lineFeed ? '\n' : '');
  }
}
