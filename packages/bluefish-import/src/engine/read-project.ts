import type { Files, Project } from '@shoal/core';
import { readFieldLines, readText, SourceError, type FieldLine } from '@shoal/text';
import { basename, dirname, isWithin, movedPath, relative } from '@shoal/text/paths';
import { counterparts } from './counterparts.js';
import { findMove } from './find-move.js';
import {
  lineAndColumn,
  pathOfRecord,
  recordedBookmarks,
  recordedRecentFiles,
  recordedTabs,
  textOfFile,
  type RecordedPlace,
} from './recorded-places.js';

const mostPlaces = 10_000;
const namesListed = 5;

const projectCounterparts: typeof counterparts = [
  ...counterparts,
  ['spell_lang', 'spelling.language', String],
  ['encoding', 'documents.newEncoding', (value) => value.toLowerCase()],
  ['webroot', 'preview.address', String],
];

const valueOf = (lines: readonly FieldLine[], key: string): string =>
  lines.findLast((line) => line.key === key)?.value ?? '';

function listOf(names: ReadonlySet<string>): string {
  const more = names.size > namesListed ? ` and ${names.size - namesListed} more` : '';
  return [...names].slice(0, namesListed).join(', ') + more;
}

function commonFolder(folders: readonly string[]): string {
  let common = folders[0]!;
  while (common !== dirname(common) && !folders.every((folder) => isWithin(folder, common))) common = dirname(common);
  return common;
}

/**
 * The folders to open for files in `needed`. The project file may be a stranger's, and pages in the preview can read what
 * is opened, so it gets no folder beyond its own that is the system's, hidden, or holds the home folder.
 */
function foldersFor(needed: readonly string[], own: string, home: string): string[] {
  const mayOpen = (folder: string): boolean =>
    !isWithin(home, folder) &&
    !/^\/(etc|proc|sys|dev|run)(\/|$)/.test(folder) &&
    !/(^|\/)\.[^./]/.test(relative(own, folder));
  const outside = needed.filter((folder) => !isWithin(folder, own) && mayOpen(folder));
  const others = outside.length > 0 && mayOpen(commonFolder(outside)) ? [commonFolder(outside)] : new Set(outside);
  const usesOwn = outside.length === 0 || needed.some((folder) => isWithin(folder, own));
  return [...(usesOwn ? [own] : []), ...others];
}

/** Reads a `.bfproject`, and finds its files where they are now. The file is never changed. */
export async function readProject(files: Pick<Files, 'read' | 'stat'>, path: string, home: string): Promise<Project> {
  const lines = readFieldLines(await readText(files, path));
  const [tabs, bookmarks] = [recordedTabs(lines), recordedBookmarks(lines)];
  const refuse = (cause: string) => new SourceError(path, { line: 1, column: 1 }, cause);
  if (tabs.length === 0 && !lines.some(({ key }) => key === 'name'))
    throw refuse('this is not a Bluefish project: no line begins with "name:" or "openfiles:"');
  if (tabs.length + bookmarks.length > mostPlaces) throw refuse(`it has more than ${mostPlaces} files and bookmarks`);

  const kindOf = async (at: string) => (await files.stat(at).catch(() => undefined))?.kind;
  const recorded = [...new Set([...tabs, ...bookmarks].map(({ file }) => file))];
  const known = [...recorded.flatMap((file) => pathOfRecord(file) ?? []), ...recordedRecentFiles(lines)];
  const move = await findMove(known, dirname(path), async (at) => (await kindOf(at)) === 'file');
  async function find(file: string, kind: 'file' | 'folder'): Promise<string | undefined> {
    const former = pathOfRecord(file);
    const now = former && movedPath(former, move ? [move] : []);
    return now && (await kindOf(now)) === kind ? now : undefined;
  }

  const found = new Map(await Promise.all(recorded.map(async (file) => [file, await find(file, 'file')] as const)));
  const root = await find(valueOf(lines, 'documentroot'), 'folder');
  const needed = [...tabs.flatMap(({ file }) => found.get(file) ?? []).map(dirname), ...(root ? [root] : [])];
  const folders = foldersFor(needed, dirname(path), home);

  const [missing, refused] = [new Set<string>(), new Set<string>()];
  const texts = new Map<string, string | undefined>();
  async function locate(places: readonly RecordedPlace[], isOpened: boolean) {
    const located = [];
    for (const place of places) {
      const at = found.get(place.file);
      if (!at) missing.add(place.file);
      else if (isOpened && !folders.some((folder) => isWithin(at, folder))) refused.add(at);
      else {
        if (!texts.has(at)) texts.set(at, await textOfFile(files, at).catch(() => undefined));
        const text = texts.get(at);
        located.push({ ...place, path: at, position: text === undefined ? undefined : lineAndColumn(text, place) });
      }
    }
    return located;
  }

  const preferences = Object.fromEntries(
    projectCounterparts.flatMap(([key, id, read]) => (valueOf(lines, key) ? [[id, read(valueOf(lines, key))]] : [])),
  );
  if (root && isWithin(root, folders[0]!)) preferences['site.root'] = relative(folders[0]!, root);
  const [opened, marked] = [await locate(tabs, true), await locate(bookmarks, false)];
  const elsewhere = new Set(folders.filter((folder) => folder !== dirname(path)));
  const notes: [string, Set<string>][] = [
    ['opens folders beyond its own', elsewhere],
    ['names files that were not found', missing],
    ['names files in folders that a project may not open', refused],
  ];
  return {
    folders,
    files: opened.map(({ path: at, position, active = false }) => ({ path: at, ...position, active })),
    bookmarks: marked.map(({ path: at, position, name }) => ({
      path: at,
      line: position?.line ?? 1,
      ...(name && { name }),
    })),
    preferences,
    warnings: notes.flatMap(([what, names]) => (names.size > 0 ? `${basename(path)} ${what}: ${listOf(names)}.` : [])),
  };
}
