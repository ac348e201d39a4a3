import type { NodePropSource } from '@lezer/common';
import { styleTags, type Tag } from '@lezer/highlight';
import type { LRParser } from '@lezer/lr';
import type { DefinitionSource, FaultList } from '@shoal/highlight/rules';
import { standardTag, type StyleLine } from './header.js';

/** The names in a selector such as `Call/Name`, `"("` or `Emphasis/...`. */
const namesIn = (selector: string): string[] =>
  (selector.match(/"(?:[^"\\]|\\.)*"|[^/!]+/g) ?? [])
    .filter((piece) => piece !== '*' && piece !== '...')
    .map((piece) => (piece.startsWith('"') ? JSON.parse(piece) : piece));

/** The styles of the `//!` lines. A node that they leave out is styled if it is called like a standard tag, as `LineComment` is. */
export function stylesOf(
  parser: LRParser,
  lines: readonly StyleLine[],
  source: DefinitionSource,
  faults: FaultList,
): NodePropSource {
  const known = new Set(parser.nodeSet.types.map(({ name }) => name));
  const spec = new Map<string, Tag>();
  for (const name of known) {
    const tag = /^[A-Z]/.test(name) ? standardTag(name[0]!.toLowerCase() + name.slice(1)) : undefined;
    if (tag) spec.set(name, tag);
  }
  for (const { at, tag, selectors } of lines) {
    for (const selector of selectors) {
      try {
        styleTags({ [selector]: tag });
      } catch {
        faults.add(
          'error',
          source,
          at,
          `${selector} is not a selector; put a name with "/", "!" or "*" in double quotes`,
        );
        continue;
      }
      const names = namesIn(selector);
      const unknown = names.find((name) => !known.has(name));
      if (unknown !== undefined) faults.add('warning', source, at, `the grammar has no node named "${unknown}"`);
      if (names.length === 1) spec.delete(names[0]!);
      spec.set(selector, tag);
    }
  }
  return styleTags(Object.fromEntries(spec));
}
