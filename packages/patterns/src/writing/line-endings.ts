// An editor holds each line break as `\n`, whatever the file has. These functions adapt a pattern that names the file's own.
import { literal } from '../reading/characters.js';
import type { Node } from '../reading/tree.js';

const nothing: Node = { kind: 'sequence', items: [] };

function isOnly(node: Node, character: string): boolean {
  if (node.kind === 'character') return node.character === character;
  return (
    node.kind === 'set' && node.set.members === literal(character) && !node.set.negated && !node.set.complements?.length
  );
}

/** What is left of a node such as `\r`, `\r?` or `(\r)` without its CR. `undefined` for any other node. */
function withoutReturn(node: Node): Node | undefined {
  if (isOnly(node, '\r')) return nothing;
  if (node.kind === 'sequence') return node.items.length === 1 ? withoutReturn(node.items[0]!) : undefined;
  if (node.kind === 'repeat') return node.min <= 1 ? withoutReturn(node.body) : undefined;
  const body = node.kind === 'group' && withoutReturn(node.body);
  return body ? { ...node, body } : undefined;
}

/** A node that begins with an LF, with that LF required, as `\r\n?` needs it to be. `undefined` for any other node. */
function withRequiredFeed(node: Node | undefined): Node | undefined {
  if (!node || isOnly(node, '\n')) return node;
  if (node.kind === 'sequence') {
    const first = withRequiredFeed(node.items[0]);
    return first && { ...node, items: [first, ...node.items.slice(1)] };
  }
  if (node.kind === 'repeat' && isOnly(node.body, '\n') && node.max > 0) return { ...node, min: Math.max(1, node.min) };
  const body = node.kind === 'group' && withRequiredFeed(node.body);
  return body ? { ...node, body } : undefined;
}

function joinPairs(sequence: readonly Node[]): Node[] {
  const items = [...sequence];
  for (const [index, item] of sequence.entries()) {
    const emptied = withoutReturn(item);
    const next = emptied && withRequiredFeed(sequence[index + 1]);
    if (!next) continue;
    items[index] = emptied;
    const isOptional = item.kind === 'repeat' && item.min === 0;
    if (!isOptional) items[index + 1] = next;
  }
  return items;
}

/** Makes `\r\n` match one `\n`. If the file's lines end in CR alone, then so does `\r`. */
export function adaptToLineEnding(node: Node, lineEnding: '\r\n' | '\r'): Node {
  const adapt = (child: Node): Node => adaptToLineEnding(child, lineEnding);
  if ('items' in node)
    return { ...node, items: (node.kind === 'sequence' ? joinPairs(node.items) : node.items).map(adapt) };
  if ('body' in node) return { ...node, body: adapt(node.body) };
  if (lineEnding !== '\r') return node;
  if (node.kind === 'character' && node.character === '\r') return { ...node, character: '\n' };
  const listsReturn = node.kind === 'set' && node.set.members.includes(literal('\r'));
  return listsReturn ? { ...node, set: { ...node.set, members: node.set.members + literal('\n') } } : node;
}
