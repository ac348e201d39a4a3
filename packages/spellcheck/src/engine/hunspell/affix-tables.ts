import { placeAt, SourceError } from '@shoal/text';

/** A table of prefixes or suffixes: a header such as `SFX A Y 3`, and as many rules as that counts. */
interface Table {
  readonly header: readonly string[];
  readonly count: number;
  /** The index of the header's line. */
  readonly line: number;
  readonly rules: string[];
}

const fieldsOf = (line: string): string[] => line.match(/[^ \t\r]+/g) ?? [];
const isAffixLine = ([kind]: readonly string[]): boolean => kind === 'PFX' || kind === 'SFX';
const isComplete = (table: Table | undefined): boolean => !table || table.rules.length >= table.count;

/** Hunspell knows a rule by its flag and does not read the first field, so a typing mistake there does no harm. */
function isRuleOf(table: Table, fields: readonly string[]): boolean {
  if (fields.length < 4 || fields[1] !== table.header[1] || fields[0]!.startsWith('#')) return false;
  return !isComplete(table) || (fields[0] === table.header[0] && !/^\d+$/.test(fields[3]!));
}

function isHeader(fields: readonly string[], open: Table | undefined): boolean {
  return isAffixLine(fields) && /^\d/.test(fields[3] ?? '') && (isComplete(open) || /^[YN]$/.test(fields[2]!));
}

/**
 * At a stray line in a table, or a wrong count, Hunspell stops reading without a word, and then rejects much of the
 * language. This gives the text of an `.aff` file without such faults, or `undefined` if it has none.
 * A file that ends in the middle of a table is beyond mending, and throws a `SourceError`.
 */
export function mendAffixTables(path: string, text: string): string | undefined {
  const lines = text.split('\n');
  const parts: (Table | string)[] = [];
  let table: Table | undefined;
  let isSound = true;
  for (const [index, line] of lines.entries()) {
    const fields = fieldsOf(line);
    if (table && isRuleOf(table, fields)) table.rules.push(line);
    else if (isHeader(fields, table))
      parts.push((table = { header: fields, count: Number.parseInt(fields[3]!, 10), line: index, rules: [] }));
    else {
      if (isAffixLine(fields) || !isComplete(table)) isSound = false;
      if (!isAffixLine(fields)) parts.push(line);
    }
  }

  const missing = table ? table.count - table.rules.length : 0;
  if (table && missing > 1 && lines.slice(table.line + 1).filter((line) => line.trim()).length < table.count - 1) {
    const at = lines.slice(0, table.line).reduce((sum, line) => sum + line.length + 1, 0);
    const name = table.header.slice(0, 2).join(' ');
    throw new SourceError(path, placeAt(text, at), `the table ${name} lacks ${missing} of its rules`);
  }
  const hasRightCount = (part: Table | string): boolean =>
    typeof part === 'string' || (part.count > 0 && part.count === part.rules.length);
  if (isSound && parts.every(hasRightCount)) return undefined;

  const linesOf = ({ header, rules }: Table): string[] =>
    rules.length > 0 ? [`${header.slice(0, 3).join(' ')} ${rules.length}`, ...rules] : [];
  return parts.flatMap((part) => (typeof part === 'string' ? part : linesOf(part))).join('\n');
}
