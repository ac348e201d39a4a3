/** The endings of the files that can be sources. */
export const imageExtensions: readonly string[] = [
  '.jpg',
  '.jpeg',
  '.jpe',
  '.jfif',
  '.png',
  '.gif',
  '.webp',
  '.avif',
  '.tif',
  '.tiff',
];

const stemOf = (name: string): string => name.replace(/(?<=.)\.[^.]*$/, '');

/** Names are compared in one case and one Unicode form, as some file systems do. */
const fold = (name: string): string => name.normalize().toLowerCase();

const isImage = (name: string): boolean =>
  [...imageExtensions, '.svg'].some((extension) => fold(name).endsWith(extension));

/** Tells whether a name is one that the thumbnail of another of the `files` in its folder could have been given. */
export function thumbnailTest(files: readonly string[], suffix: string): (name: string) => boolean {
  const bases = new Set(files.filter(isImage).flatMap((name) => [fold(name), fold(stemOf(name))]));
  return (name) => {
    const stem = fold(stemOf(name));
    const base = stem.slice(0, -fold(suffix).length);
    const isNamedSo = /\.(png|jpe?g)$/i.test(name) && stem.endsWith(fold(suffix));
    return isNamedSo && (bases.has(base) || bases.has(base.replace(/(?<=\.\w+)-\d+$/, '')));
  };
}

/**
 * Gives the names, best first, that the thumbnail of one of `sources` may have among the `files` of their folder.
 * They depend on the folder and not on what else is in the batch, so that no two runs give two sources one thumbnail.
 */
export function namesInFolder(
  files: readonly string[],
  sources: readonly string[],
  ending: string,
): (source: string) => Generator<string, never> {
  const images = new Set([...files.filter(isImage), ...sources]);
  const present = new Set([...images].map(fold));
  const chosen = new Set(sources.map(fold));
  const claims = new Map<string, number>();
  for (const name of images) {
    for (const base of new Set([fold(stemOf(name)), fold(name)])) claims.set(base, (claims.get(base) ?? 0) + 1);
  }
  // A file that has a thumbnail of its own was the source of an earlier run.
  const isSource = (name: string): boolean =>
    chosen.has(fold(name)) || (present.has(fold(name)) && present.has(fold(stemOf(name) + ending)));

  return function* (source) {
    const stem = stemOf(source);
    for (let turn = 0; ; turn++) {
      const base = [stem, source][turn] ?? `${source}-${turn}`;
      const isFree = base === source || (claims.get(fold(base)) ?? 0) === (base === stem ? 1 : 0);
      if (isFree && !isSource(base + ending)) yield base + ending;
    }
  };
}
