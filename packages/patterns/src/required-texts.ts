import type { Node } from './reading/tree.js';

/** Texts of which each match holds at least one. */
export interface RequiredTexts {
  /** They are of printable ASCII, so they can be looked for in the bytes of any encoding that extends ASCII. */
  readonly texts: readonly string[];
  /** A match may hold them in another case, though never as characters beyond ASCII. */
  readonly ignoreCase: boolean;
}

const shortestOf = ({ texts }: RequiredTexts): number => Math.min(...texts.map(({ length }) => length));

/** With case ignored, `k` and `s` also match the Kelvin sign and the long s. */
const isPlain = (node: Node): node is Node & { kind: 'character' } =>
  node.kind === 'character' && /^[ -~]$/.test(node.character) && !(node.ignoreCase && /[ks]/i.test(node.character));

function bestIn(items: readonly Node[]): RequiredTexts | undefined {
  let best: RequiredTexts | undefined;
  let [run, ignoreCase] = ['', false];
  for (const item of items) {
    [run, ignoreCase] = isPlain(item) ? [run + item.character, ignoreCase || item.ignoreCase] : ['', false];
    const found = run ? { texts: [run], ignoreCase } : item.kind === 'character' ? undefined : requiredTextsOf(item);
    if (found && (!best || shortestOf(found) > shortestOf(best))) best = found;
  }
  return best;
}

export function requiredTextsOf(node: Node): RequiredTexts | undefined {
  switch (node.kind) {
    case 'character':
      return bestIn([node]);
    case 'sequence':
      return bestIn(node.items);
    case 'choice': {
      const options = node.items.map(requiredTextsOf);
      if (!options.every((option) => option !== undefined)) return undefined;
      return { texts: options.flatMap(({ texts }) => texts), ignoreCase: options.some(({ ignoreCase }) => ignoreCase) };
    }
    case 'repeat':
      return node.min > 0 ? requiredTextsOf(node.body) : undefined;
    case 'group':
    case 'atomic':
      return requiredTextsOf(node.body);
    default:
      return undefined;
  }
}
