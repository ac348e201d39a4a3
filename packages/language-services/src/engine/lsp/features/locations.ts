import { pathOfLink } from '@shoal/text';
import type { Location, LocationLink, Position } from 'vscode-languageserver-protocol';
import type { Served } from '../client.js';

/** A place in a file, counted from 1. */
export interface FilePlace {
  readonly path: string;
  readonly line: number;
  readonly column: number;
}

/** In order, and each once. Those that are in no file, as in an archive, are left out. */
function placesOf(locations: readonly (Location | LocationLink)[]): FilePlace[] {
  const places = new Map<string, FilePlace>();
  for (const location of locations) {
    const [uri, { line, character }]: [string, Position] =
      'uri' in location
        ? [location.uri, location.range.start]
        : [location.targetUri, location.targetSelectionRange.start];
    const path = pathOfLink(uri);
    if (path !== undefined) places.set(`${path}:${line}:${character}`, { path, line: line + 1, column: character + 1 });
  }
  return [...places.values()].sort((a, b) =>
    a.path < b.path ? -1 : a.path > b.path ? 1 : a.line - b.line || a.column - b.column,
  );
}

export async function definitionsAt(
  { client, file }: Served,
  offset: number,
  signal: AbortSignal,
): Promise<FilePlace[]> {
  const answer = await client.request('textDocument/definition', file.placeOf(offset), { signal });
  return placesOf([answer ?? []].flat());
}

export async function referencesAt(
  { client, file }: Served,
  offset: number,
  signal: AbortSignal,
): Promise<FilePlace[]> {
  const params = { ...file.placeOf(offset), context: { includeDeclaration: true } };
  return placesOf((await client.request('textDocument/references', params, { signal })) ?? []);
}
