import type { ReferenceGroup, ReferenceNode } from './model.js';

/** A node with its place in the tree. */
export interface Located {
  /** The source's id, then the index at each level, separated by line breaks. */
  readonly id: string;
  readonly node: ReferenceNode;
  readonly depth: number;
  readonly parent: Located | undefined;
  /** The name as it is compared. */
  readonly key: string;
}

/** All nodes of a reference, each group before what it holds. */
export function outlineOf(id: string, reference: ReferenceGroup): Located[] {
  const outline: Located[] = [];
  function add(node: ReferenceNode, nodeId: string, parent: Located | undefined): void {
    const located = { id: nodeId, node, parent, depth: parent ? parent.depth + 1 : 0, key: node.name.toLowerCase() };
    outline.push(located);
    if (node.kind === 'group') node.children.forEach((child, index) => add(child, `${nodeId}\n${index}`, located));
  }
  add(reference, id, undefined);
  return outline;
}

export const ancestorsOf = ({ parent }: Located): Located[] => (parent ? [parent, ...ancestorsOf(parent)] : []);

/**
 * The nodes whose names hold every word of a query, and the groups above them. A group whose own name fits keeps all
 * that it holds. `unfolded` are the groups with a match inside.
 */
export function narrow(outline: readonly Located[], query: string): { kept: Located[]; unfolded: Set<Located> } {
  const words = query.toLowerCase().split(/\s+/);
  const fitting = new Set<Located | undefined>();
  const unfolded = new Set<Located>();
  for (const located of outline) {
    const fits = words.every((word) => located.key.includes(word));
    if (fits || fitting.has(located.parent)) fitting.add(located);
    for (let above = fits ? located.parent : undefined; above && !unfolded.has(above); above = above.parent)
      unfolded.add(above);
  }
  return { kept: outline.filter((located) => fitting.has(located) || unfolded.has(located)), unfolded };
}

/** The entry of a name. Bluefish's libraries write some names with brackets behind them. */
export function entryNamed(
  outline: readonly Located[],
  name: string,
  kind?: ReferenceNode['kind'],
): Located | undefined {
  const wanted = name.toLowerCase();
  const namesakes = outline.filter(
    ({ node, key }) => (kind ? node.kind === kind : node.kind !== 'group') && (key === wanted || key === `${wanted}()`),
  );
  return namesakes.find(({ node }) => node.name === name) ?? namesakes[0];
}
