/**
 * What tells a file from others of its name: the innermost of its folders that differs from theirs, or as many as it
 * takes. Folders below that, which all share, are written as "…".
 */
export function folderHint(path: string, namesakes: readonly string[]): string {
  const foldersOf = (file: string): string[] => file.split('/').slice(0, -1).reverse();
  const own = foldersOf(path);
  const depths = namesakes.map(foldersOf).map((other) => own.findIndex((folder, depth) => folder !== other[depth]));
  const [shared, needed] = [Math.min(...depths), Math.max(...depths) + 1];
  return (own.slice(shared, needed).reverse().join('/') || '/') + (shared > 0 && own[shared] ? '/…' : '');
}
