import { codeOf, type TextDocument } from '@shoal/core';
import { decodeFile } from '@shoal/text';
import { isWithin, relative } from '@shoal/text/paths';
import type { FilePlace } from '../../engine/lsp/features/locations.js';
import type { Services } from '../../plugin/servers/services.js';

/** A place, with the text of its line if that could be read. */
export interface ListedPlace extends FilePlace {
  /** The path as it is shown. */
  readonly name: string;
  readonly text: string;
}

/** Places in further files are listed without their text. */
const mostFilesRead = 200;
const mostBytesRead = 2_000_000;

export async function withLines(
  places: readonly FilePlace[],
  folder: string,
  linesInServer: (path: string) => string[] | undefined,
  { files }: Services,
): Promise<ListedPlace[]> {
  async function linesOf(path: string): Promise<string[]> {
    try {
      return (
        linesInServer(path) ??
        (await decodeFile(await files.read(path, { length: mostBytesRead }), { name: path })).text.split(/\r\n?|\n/)
      );
    } catch {
      return [];
    }
  }
  const lines = new Map<string, string[]>();
  for (const { path } of places)
    if (!lines.has(path) && lines.size < mostFilesRead) lines.set(path, await linesOf(path));
  return places.map((place) => {
    const { path, line, column } = place;
    const start = column > 100 ? column - 40 : 0;
    const text = (lines.get(path)?.[line - 1] ?? '').slice(start, start + 200).trim();
    return { ...place, name: isWithin(path, folder) ? relative(folder, path) : path, text };
  });
}

/** `untitled` is the document that the place is in, if that has no file. */
export async function goTo(
  { path, line, column }: FilePlace,
  { documents, notifications, workbench }: Services,
  untitled?: TextDocument,
): Promise<void> {
  if (untitled && documents.all.includes(untitled)) {
    const { doc } = untitled.state;
    const { from, to } = doc.line(Math.min(line, doc.lines));
    documents.activate(untitled);
    untitled.dispatch({ selection: { anchor: Math.min(to, from + column - 1) }, scrollIntoView: true });
  } else {
    try {
      await documents.open(path, { line, column });
    } catch (error) {
      if (codeOf(error) !== 'EACCES') throw error;
      notifications.info(`That is in line ${line} of ${path}, which cannot be opened from here.`);
    }
  }
  workbench.view?.focus();
}
