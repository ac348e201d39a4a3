import { skipCode, startsCode } from '@shoal/xml/markup';

export interface StyleRow {
  readonly selector: string;
  readonly property: string;
  readonly value: string;
}

/** What may hold a `;` or a brace without meaning it: a string, a URL, an escape or an entity. */
const opaque = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|url\([^"')]*\)|\\.|&#?\w+;/isy;

const onOneLine = (text: string): string => text.replace(/\s+/g, (blanks) => (blanks.includes('\n') ? ' ' : blanks));

/** Reads plain rules or bare declarations. Throws at anything that rows cannot hold, so that nothing gets lost. */
export function parseRules(css: string): StyleRow[] {
  const rows: StyleRow[] = [];
  let selector = '';
  let from = 0;
  let rowsBeforeRule = 0;
  function refuse(cause: string): never {
    throw new SyntaxError(`The style builder takes plain CSS rules only, and this text has ${cause}.`);
  }
  function declare(piece: string): void {
    if (!piece) return;
    const [, property, value] = /^([\w-]+)\s*:\s*(.+)$/s.exec(piece) ?? refuse(`"${piece.slice(0, 40)}"`);
    rows.push({ selector, property: property!, value: onOneLine(value!) });
  }
  for (let at = 0; at < css.length;) {
    opaque.lastIndex = at;
    if (opaque.test(css)) at = opaque.lastIndex;
    else if (startsCode(css, at)) at = skipCode(css, at);
    else if (css.startsWith('/*', at)) refuse('a comment');
    else if ('{;}'.includes(css[at++]!)) {
      const [mark, piece] = [css[at - 1], css.slice(from, at - 1).trim()];
      from = at;
      if (mark !== '{') declare(piece);
      else if (selector || !piece) refuse('a nested rule');
      else [selector, rowsBeforeRule] = [onOneLine(piece), rows.length];
      if (mark !== '}') continue;
      if (!selector) refuse('a stray "}"');
      if (rows.length === rowsBeforeRule) rows.push({ selector, property: '', value: '' });
      selector = '';
    }
  }
  if (selector) refuse('a rule with no "}"');
  declare(css.slice(from).trim());
  return rows;
}

/** Neighbouring rows of one selector make one rule; a row with none is a bare declaration. */
export function writeRules(allRows: readonly StyleRow[]): string {
  const rows = allRows.filter(({ selector, property }) => selector || property);
  return rows
    .map(({ selector, property, value }, index) => {
      if (!selector) return `${property}: ${value}; `;
      const opening = rows[index - 1]?.selector === selector ? '' : `${selector} {\n`;
      const closing = rows[index + 1]?.selector === selector ? '' : '}\n';
      return `${opening}${property && `\t${property}: ${value};\n`}${closing}`;
    })
    .join('');
}
