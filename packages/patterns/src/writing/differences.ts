// Where a RegExp would run a well-formed pattern differently from Perl.
import { PatternError, refuse } from '../reading/scanner.js';
import { canBeEmpty, childrenOf, descendants, type Group, type Node } from '../reading/tree.js';

export const groupsIn = (node: Node): Group[] => descendants(node).filter((inner) => inner.kind === 'group');

export const findGroup = (groups: readonly Group[], wanted: number | string): Group | undefined =>
  typeof wanted === 'number' ? groups[wanted - 1] : groups.find(({ name }) => name === wanted);

/** The groups that are sure to have matched once `node` has. */
function alwaysSet(node: Node): Group[] {
  const isOptional =
    node.kind === 'choice' || (node.kind === 'repeat' && node.min === 0) || (node.kind === 'look' && node.negative);
  return isOptional ? [] : [...(node.kind === 'group' ? [node] : []), ...childrenOf(node).flatMap(alwaysSet)];
}

/**
 * The groups whose text may differ, each with the reason. At each round of a repetition a RegExp forgets the groups in
 * it, and it never takes a last, empty round. It also matches a look-behind from right to left.
 */
export function unreliableGroups(tree: Node): Map<Group, string> {
  const reasons = new Map<Group, string>();
  for (const node of descendants(tree)) {
    if (node.kind === 'repeat' && node.max > 1) {
      const sure = canBeEmpty(node.body) && node.min < node.max ? [] : alwaysSet(node.body);
      for (const group of groupsIn(node))
        if (!sure.includes(group)) reasons.set(group, 'a round of its repetition can skip or leave empty');
    } else if (node.kind === 'look' && node.behind && descendants(node).some(isRepeatOrNestedChoice(node.body))) {
      for (const group of groupsIn(node)) reasons.set(group, 'shares a look-behind with a repetition or a choice');
    }
  }
  return reasons;
}

const isRepeatOrNestedChoice = (body: Node) => (node: Node) =>
  node.kind === 'repeat' || (node.kind === 'choice' && node !== body);

/** Whether `node` may try an empty match before a longer one. Perl then leaves a loop, while a RegExp goes on. */
function triesEmptyFirst(node: Node): boolean {
  if (node.kind === 'look' || node.kind === 'atomic' || !canBeEmpty(node)) return false;
  if (node.kind === 'repeat' && node.lazy && node.min < node.max) return true;
  if (node.kind === 'choice') {
    const later = node.items.slice(node.items.findIndex(canBeEmpty) + 1);
    if (later.some(canConsume)) return true;
  }
  return childrenOf(node).some(triesEmptyFirst);
}

const canConsume = (node: Node): boolean =>
  node.kind !== 'look' && (node.kind === 'reference' || !canBeEmpty(node) || childrenOf(node).some(canConsume));

/** Throws for the first thing that a RegExp would get wrong. POSIX has no order of trying, so `ordered` is for Perl. */
export function refuseDifferences(tree: Node, ordered: boolean): void {
  const groups = groupsIn(tree);

  function visit(node: Node, matched: readonly Group[], behind: boolean): void {
    if (node.kind === 'reference') {
      const group = findGroup(groups, node.group);
      if (!group) throw new PatternError(`there is no group ${node.group} to refer to`, node.at);
      // Perl fails on a group that has not matched, while a RegExp takes it as empty.
      if (!matched.includes(group))
        refuse(`a back-reference to group ${node.group}, which may not have matched by then,`, node.at);
    }
    if (node.kind === 'atomic' && behind) refuse('an atomic or possessive part in a look-behind', node.at);
    if (
      node.kind === 'repeat' &&
      ordered &&
      !node.lazy &&
      node.max > Math.max(node.min, 1) &&
      triesEmptyFirst(node.body)
    )
      refuse('repeating a part that tries an empty match first', node.at);
    for (const child of childrenOf(node)) {
      visit(child, matched, node.kind === 'look' ? node.behind : behind);
      if (node.kind !== 'sequence' || behind) continue;
      const set = alwaysSet(child);
      if (set.length === 0) continue;
      const unreliable = unreliableGroups(child);
      matched = [...matched, ...set.filter((group) => !unreliable.has(group))];
    }
  }
  visit(tree, [], false);
}
