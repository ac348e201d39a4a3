/** A text as it is compared: in small letters, and with an accent and its letter as one, as they are typed. */
export const fold = (text: string): string => text.normalize().toLowerCase();

/** How far apart the letters of `word` lie in `text`, from `start` on. It is -1 unless all are there, in order. */
function spread(text: string, word: string, start: number): number {
  let end = start - 1;
  for (let index = 0; index < word.length; index++) if ((end = text.indexOf(word[index]!, end + 1)) < 0) return -1;
  // Going back from the last letter finds the shortest stretch that ends there.
  let first = end;
  for (let index = word.length - 2; index >= 0; index--) first = text.lastIndexOf(word[index]!, first - 1);
  return end + 1 - first - word.length;
}

/** Whether a word ends with two or more of the name's first letters, and has the rest in the folders, as `libos` does. */
function endsInName(path: string, word: string, name: number): boolean {
  for (let split = 1; split < word.length - 1; split++) {
    if (word[split] !== path[name] || !path.startsWith(word.slice(split), name)) continue;
    return spread(path.slice(0, name), word.slice(0, split), 0) >= 0;
  }
  return false;
}

/** How badly a word fits a path, or -1 if it does not. Each kind of fit beats all of the next kind. */
function costOf(path: string, word: string): number {
  const inPath = spread(path, word, 0);
  if (inPath < 0) return -1;
  const name = path.lastIndexOf('/') + 1;
  const at = path.indexOf(word, name);
  if (at === name) return at + word.length === path.length || path[at + word.length] === '.' ? 0 : 1000;
  if (at > name) return 2000;
  if (path.includes(word)) return 3000;
  if (endsInName(path, word, name)) return 3500;
  const inName = spread(path, word, name);
  return inName >= 0 ? 4000 + 4 * Math.min(inName, 200) : 5000 + 4 * Math.min(inPath, 200);
}

/**
 * The indexes of the `limit` paths that fit a query best, the best first. The paths have been through {@link fold}.
 * The letters of each word must be in the path in order. Of two that fit alike, the shorter wins.
 */
export function matchPaths(paths: readonly string[], query: string, limit: number): number[] {
  const words = fold(query).split(/\s+/).filter(Boolean);
  const best: { index: number; cost: number }[] = [];
  next: for (let index = 0; index < paths.length; index++) {
    const path = paths[index]!;
    let cost = Math.min(path.length, 199);
    for (const word of words) {
      const more = costOf(path, word);
      if (more < 0) continue next;
      cost += more;
    }
    if (best.length === limit && cost >= best[limit - 1]!.cost) continue;
    best.splice(best.findLastIndex((other) => other.cost <= cost) + 1, 0, { index, cost });
    if (best.length > limit) best.pop();
  }
  return best.map(({ index }) => index);
}
