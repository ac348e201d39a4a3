/** A line and a column, both counted from 1. Columns are UTF-16 units. */
export interface Place {
  readonly line: number;
  readonly column: number;
}

/** The place of an offset. LF, CRLF and CR all end a line. */
export function placeAt(text: string, offset: number): Place {
  const lineBreak = /\r\n?|\n/g;
  let line = 1;
  let lineStart = 0;
  while (lineBreak.test(text) && lineBreak.lastIndex <= offset) {
    line++;
    lineStart = lineBreak.lastIndex;
  }
  return { line, column: offset - lineStart + 1 };
}

/** Something wrong in a file. */
export interface Fault extends Place {
  readonly path: string;
  readonly message: string;
  /** After an error the file cannot be used; after a warning it can. */
  readonly severity: 'error' | 'warning';
}

/** Writes a fault as `FILE:LINE:COLUMN: message`. */
export function formatFault({ path, line, column, message }: Fault): string {
  return `${path}:${line}:${column}: ${message}`;
}

/** An error at a place in a file. */
export class SourceError extends Error {
  readonly fault: Fault;

  constructor(path: string, place: Place, message: string) {
    const fault: Fault = { path, line: place.line, column: place.column, message, severity: 'error' };
    super(formatFault(fault));
    this.fault = fault;
  }
}
