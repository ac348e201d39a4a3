/** What a line is cut off at, in characters. */
const longestLine = 2000;

/** Colours and other control sequences, hyperlinks and titles, shorter escapes, and control characters but the tab. */
const terminalCodes =
  // oxlint-disable-next-line no-control-regex
  /\x1b\[[0-?]*[ -/]*[@-~]|\x1b\][^\x07\x1b]*(?:\x07|\x1b\\)?|\x1b[ -/]*[0-~]|[\0-\x08\x0a-\x1f\x7f]/g;

/** A line as a terminal would leave it: without codes, and only what follows the last carriage return. */
function plainLine(raw: string): string {
  const line =
    raw
      .slice(0, 10 * longestLine)
      .split('\r')
      .findLast(Boolean) ?? '';
  const plain = line.replace(terminalCodes, '');
  return plain.length > longestLine ? `${plain.slice(0, longestLine)}…` : plain;
}

export const plainLines = (text: string): string[] => (text ? text.replace(/\n$/, '').split('\n').map(plainLine) : []);

/** Gathers a program's output, and hands it on in whole lines. */
export class LineBuffer {
  readonly #decoder = new TextDecoder();
  #rest = '';

  /** The lines that these bytes complete, with their line breaks. */
  add(bytes: Uint8Array): string {
    const text = this.#rest + this.#decoder.decode(bytes, { stream: true });
    const end = text.lastIndexOf('\n') + 1;
    this.#rest = text.slice(end, end + 10 * longestLine);
    return text.slice(0, end);
  }

  /** The last line, if it has no line break. */
  end(): string {
    const rest = this.#rest + this.#decoder.decode();
    return rest && `${rest}\n`;
  }
}
