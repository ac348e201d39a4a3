/** Is told of a fault that was worked around. Lines count from 1. */
export type WarnAt = (line: number, message: string) => void;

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
const nameOf = ({ header }: Table): string => header.slice(0, 2).join(' ');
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
 */
export function mendAffixTables(text: string, warn: WarnAt): string | undefined {
  const lines = text.split('\n');
  const parts: (Table | string)[] = [];
  let table: Table | undefined;
  let isSound = true;
  for (const [index, line] of lines.entries()) {
    const fields = fieldsOf(line);
    if (table && isRuleOf(table, fields)) {
      table.rules.push(line);
      if (fields[0] !== table.header[0]) warn(index + 1, `"${fields[0]}" is read as ${table.header[0]}`);
    } else if (isHeader(fields, table))
      parts.push((table = { header: fields, count: Number.parseInt(fields[3]!, 10), line: index, rules: [] }));
    else {
      if (isAffixLine(fields) || !isComplete(table)) isSound = false;
      if (isAffixLine(fields)) warn(index + 1, 'this rule is cut short or belongs to no table, and is left out');
      else {
        const isRemark = fields.length === 0 || fields[0]!.startsWith('#');
        if (!isRemark && !isComplete(table)) warn(index + 1, `this is no rule of the table ${nameOf(table!)}`);
        parts.push(line);
      }
    }
  }

  for (const part of parts) {
    if (typeof part !== 'string' && part.count !== part.rules.length)
      warn(part.line + 1, `the table ${nameOf(part)} counts ${part.count} rules, but has ${part.rules.length}`);
  }
  const hasRightCount = (part: Table | string): boolean =>
    typeof part === 'string' || (part.count > 0 && part.count === part.rules.length);
  if (isSound && parts.every(hasRightCount)) return undefined;

  const linesOf = ({ header, rules }: Table): string[] =>
    rules.length > 0 ? [`${header.slice(0, 3).join(' ')} ${rules.length}`, ...rules] : [];
  return parts.flatMap((part) => (typeof part === 'string' ? part : linesOf(part))).join('\n');
}
