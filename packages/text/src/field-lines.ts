/** A line of the form `key: a:b:`, as in Bluefish's settings files and `custom_menu`. */
export interface FieldLine {
  /** In lower case, without its colon. */
  readonly key: string;
  readonly fields: readonly string[];
  /** All behind the key, trimmed but not decoded: the value of a key that holds one string or number. */
  readonly value: string;
  /** Counted from 1. */
  readonly line: number;
}

const letters: Readonly<Record<string, string>> = { ':': ':', '\\': '\\', '\n': 'n', '\t': 't', '\r': 'r' };
const characters = Object.fromEntries(Object.entries(letters).map(([character, letter]) => [letter, character]));

/** C's `isspace`, by which Bluefish trims: a no-break space is text. */
const isSpace = (character: string | undefined): boolean => character !== undefined && ' \t\f\v'.includes(character);

function trim(text: string): string {
  let from = 0;
  let to = text.length;
  while (isSpace(text[from])) from++;
  while (to > from && isSpace(text[to - 1])) to--;
  return text.slice(from, to);
}

function readFields(value: string): string[] {
  const fields: string[] = [];
  let field = '';
  // `\r`, `\b` and the like stay as they are, as in Bluefish: in a pattern they mean something else.
  for (const [piece, escaped] of value.matchAll(/\\([:\\nt])|[^:\\]+|[:\\]/g)) {
    if (piece === ':') fields.push(field);
    field = piece === ':' ? '' : field + (escaped ? characters[escaped]! : piece);
  }
  if (field) fields.push(field);
  return fields;
}

/** Reads the lines of a file that begin with a key, in file order. Other lines are passed over. */
export function readFieldLines(text: string): FieldLine[] {
  return text.split(/\r\n?|\n/).flatMap((content, index) => {
    const match = /^\s*([\w.-]+):/.exec(content);
    if (!match) return [];
    const value = trim(content.slice(match[0].length));
    return { key: match[1]!.toLowerCase(), fields: readFields(value), value, line: index + 1 };
  });
}

/**
 * Writes one line, without a line break. The format cannot hold a carriage return, which reads back as `\r`,
 * nor spaces at the start of the first field.
 */
export function writeFieldLine(key: string, fields: readonly (string | number)[]): string {
  const escape = (field: string | number): string => String(field).replace(/[:\\\n\t\r]/g, (it) => `\\${letters[it]!}`);
  return `${key}: ${fields.map((field) => `${escape(field)}:`).join('')}`;
}

/** Reads a field as a number, as C's `atoi` does: its leading digits, or else 0. */
export function fieldNumber(field: string | undefined): number {
  return Number.parseInt(field ?? '', 10) || 0;
}
