import { basename } from '@shoal/text/paths';
import { iconOfEntry, type TreeRow } from '@shoal/ui';
import type { FoundFile, Hit } from '../../engine/files/request.js';

/** A file, one of its hits, or the line that counts the hits that are not listed. */
export interface Row extends TreeRow {
  readonly file: FoundFile;
  readonly hit?: Hit;
}

/** The rows are made again at each redraw, for thousands of files of which only a few have changed. */
const made = new WeakMap<FoundFile, { readonly folded: Row; readonly unfolded: readonly Row[] }>();

function makeRows(file: FoundFile): { folded: Row; unfolded: Row[] } {
  const { path, name, count, hits = [] } = file;
  const label = basename(path);
  const icon = iconOfEntry({ name: label, kind: 'file' });
  const head = { id: path, file, label, icon, detail: name.slice(0, -label.length - 1), tooltip: name, depth: 0 };
  const unfolded: Row[] = [{ ...head, expanded: true }];
  for (const [index, hit] of hits.entries()) {
    const label = (hit.before + hit.matched + hit.after).trim();
    unfolded.push({ id: `${index}:${path}`, file, hit, label, detail: String(hit.line), tooltip: label, depth: 1 });
  }
  if (hits.length > 0 && count > hits.length)
    unfolded.push({
      id: `more:${path}`,
      file,
      label: `and ${(count - hits.length).toLocaleString('en')} more`,
      depth: 1,
    });
  return { folded: { ...head, expanded: false }, unfolded };
}

export function rowsOf(files: Iterable<FoundFile>, folded: ReadonlySet<string>): Row[] {
  const rows: Row[] = [];
  for (const file of files) {
    if (!made.has(file)) made.set(file, makeRows(file));
    if (folded.has(file.path)) rows.push(made.get(file)!.folded);
    else rows.push(...made.get(file)!.unfolded);
  }
  return rows;
}
