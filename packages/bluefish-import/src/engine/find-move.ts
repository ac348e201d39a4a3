import { dirname, isWithin, movedPath } from '@shoal/text/paths';

/** So many of a project's paths are enough to tell where it has gone. */
const pathsTried = 100;

function foldersAbove(path: string): string[] {
  const folders: string[] = [];
  for (let at = path; at.lastIndexOf('/') > 0;) folders.push((at = at.slice(0, at.lastIndexOf('/'))));
  return folders;
}

/**
 * A project file does not say where it was written. This finds the former folder under which the most of its paths are
 * found again in `folder`, or else in the one above. A copy counts as a move, so that the original is not edited by mistake.
 */
export async function findMove(
  recorded: readonly string[],
  folder: string,
  exists: (path: string) => Promise<boolean>,
): Promise<{ from: string; to: string } | undefined> {
  const paths = [...new Set(recorded)].slice(0, pathsTried);
  const count = async (all: readonly string[]) => (await Promise.all(all.map(exists))).filter(Boolean).length;
  if ((await count(paths.filter((path) => isWithin(path, folder)))) > 0) return undefined;

  // Of two that fit as well, the outer one explains more of each path.
  const formers = [...new Set(paths.flatMap(foldersAbove))].sort((a, b) => a.length - b.length);
  for (const to of [folder, dirname(folder)]) {
    let best: { from: string; found: number; inPlace: number } | undefined;
    for (const from of formers) {
      const within = paths.filter((path) => isWithin(path, from));
      const found = await count(within.map((path) => movedPath(path, [{ from, to }])));
      if (found > (best?.found ?? 0)) best = { from, found, inPlace: await count(within) };
    }
    if (best && best.found >= best.inPlace) return best.from === to ? undefined : { from: best.from, to };
  }
  return undefined;
}
