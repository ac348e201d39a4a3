import type { Contributions, TextDocument } from '@shoal/core';
import type { Formatter } from '../../extend.js';

/** The formatters that say that the document is of their kind. */
export function formattersOf(document: TextDocument, list: Contributions<Formatter>): Formatter[] {
  return list.items.filter((item) => list.call(item, () => item.claims(document), { what: 'A formatter' }) === true);
}
