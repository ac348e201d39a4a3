import type { ReferenceGroup, ReferenceNode, ReferenceParameter } from './model.js';

/** The references that need no file. */
export type BuiltInReference = 'html' | 'css' | 'php' | 'python';

const data: Record<BuiltInReference, () => Promise<{ json: string }>> = {
  html: () => import('./html.generated.js'),
  css: () => import('./css.generated.js'),
  php: () => import('./php.generated.js'),
  python: () => import('./python.generated.js'),
};

function withShared(node: ReferenceNode, shared: readonly ReferenceParameter[]): ReferenceNode {
  if (node.kind === 'group') return { ...node, children: node.children.map((child) => withShared(child, shared)) };
  const own = node.parameters ?? [];
  return { ...node, parameters: [...own, ...shared.filter(({ name }) => !own.some((other) => other.name === name))] };
}

/** Loads the data of a built-in reference. Its `credit` says whose it is, and its `notes` hold the licences. */
export async function loadReference(name: BuiltInReference): Promise<ReferenceGroup> {
  const parsed = JSON.parse((await data[name]()).json);
  return name === 'html' ? (withShared(parsed.reference, parsed.shared) as ReferenceGroup) : parsed;
}
