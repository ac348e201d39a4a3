import { isVoid, skipCode } from '@shoal/xml/markup';

/** How to write markup. */
export interface MarkupStyle {
  /** Tag and attribute names in lower case, not upper. Values that the user gives never change. */
  readonly lowerCase: boolean;
  /** Empty elements end in ` />`, and flags are spelt out as `checked="checked"`. */
  readonly xhtml: boolean;
  /** Dialogs offer the attributes that are marked as deprecated. */
  readonly deprecated: boolean;
}

/** Text to put round the selection. */
export interface Insertion {
  readonly before: string;
  readonly after?: string;
}

/** An attribute to write. `true` makes it a flag; `false` and `undefined` leave it out. */
export type AttributeValue = string | boolean | undefined;

const escapes: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

/**
 * Escapes a value that is to stand between two of `quote`, or as text if that is empty.
 * Entities and whole blocks of `<?php … ?>` or `<% … %>` stay as they are.
 */
export function escapeValue(value: string, quote: '"' | "'" | '' = '"'): string {
  const special = /<[?%]|&(?![a-z][a-z\d]*;|#\d+;|#x[\da-f]+;)|[<>"']/gi;
  let escaped = '';
  let done = 0;
  for (let match; (match = special.exec(value));) {
    const character = match[0][0]!;
    const codeEnd = match[0].length > 1 ? skipCode(value, match.index) : Infinity;
    if (codeEnd <= value.length) special.lastIndex = codeEnd;
    else if (character === quote || !`"'`.includes(character)) {
      escaped += value.slice(done, match.index) + escapes[character];
      done = match.index + 1;
    }
  }
  return escaped + value.slice(done);
}

export const cased = (name: string, { lowerCase }: Pick<MarkupStyle, 'lowerCase'>): string =>
  lowerCase ? name : name.toUpperCase();

/** An attribute with the space in front of it. */
export function writeAttribute(name: string, value: AttributeValue, style: Omit<MarkupStyle, 'deprecated'>): string {
  if (value === undefined || value === false) return '';
  if (value === true && !style.xhtml) return ` ${cased(name, style)}`;
  return ` ${cased(name, style)}="${value === true ? name : escapeValue(value)}"`;
}

/** Writes a start tag with its values escaped. `custom` follows the attributes as it is. */
export function startTag(
  name: string,
  attributes: Readonly<Record<string, AttributeValue>>,
  style: MarkupStyle,
  custom = '',
): string {
  const written = Object.entries(attributes).map(([key, value]) => writeAttribute(key, value, style));
  const end = style.xhtml && isVoid(name) ? ' />' : '>';
  return `<${cased(name, style)}${written.join('')}${custom && ` ${custom}`}${end}`;
}

/** Gives fixed markup, written as lower-case HTML, the case and the empty elements of a style. */
export function restyle(markup: string, style: MarkupStyle): string {
  return markup.replace(/<\/?([a-z][a-z\d]*)[^<>]*>/g, (tag, name: string) =>
    cased(style.xhtml && isVoid(name) ? tag.replace(/\s*\/?>$/, ' />') : tag, style),
  );
}

/** Cuts fixed markup at its `‸`, which stands for the selection. Without one, all goes in front. */
export function insertionOf(markup: string, style: MarkupStyle): Insertion {
  const [before, after] = restyle(markup, style).split('‸');
  return { before: before!, after };
}
