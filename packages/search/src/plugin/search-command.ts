import { codeOf, messageOf, usageError, type CliCall, type Files } from '@shoal/core';
import { dirname, join } from '@shoal/text/paths';
import { describeReplaced } from '../engine/documents.js';
import type { FoundFile, Output, Place } from '../engine/files/request.js';
import type { Query } from '../engine/query.js';
import { checkReplacement, FileSearcher, type SearchServices } from './file-searcher.js';
import type { SearchOptions } from './search-options.js';

type Call = CliCall<SearchOptions>;

const mostChanges = 5_000_000;

function queryOf({ options, operands: [search] }: Call): Query {
  if (!search) throw usageError(search === undefined ? 'a pattern is needed' : 'the pattern is empty');
  if (options.write && options.replace === undefined) throw usageError('--write needs --replace');
  const query: Query = {
    search,
    syntax: options.posix ? 'posix' : options.regex ? 'perl' : 'literal',
    caseSensitive: !options['ignore-case'],
    escapes: options.escapes && 'strict',
  };
  try {
    checkReplacement({ ...query, replacement: options.replace ?? '' });
  } catch (error) {
    throw codeOf(error) === 'EPATTERN' ? usageError(messageOf(error)) : error;
  }
  return query;
}

/** The top of the repository that a folder lies in. */
async function repositoryOf(files: Files, folder: string): Promise<string | undefined> {
  if (await files.stat(join(folder, '.git')).catch(() => undefined)) return folder;
  return dirname(folder) === folder ? undefined : repositoryOf(files, dirname(folder));
}

async function placesOf(files: Files, call: Call, onUnread: (message: string) => void): Promise<Place[]> {
  const base = call.resolvePath('.');
  const places: Place[] = [];
  for (const typed of call.operands.length > 1 ? call.operands.slice(1) : ['.']) {
    const path = call.resolvePath(typed);
    const kind = (await files.stat(path))?.kind;
    const top = (kind === 'folder' && (await repositoryOf(files, path))) || base;
    if (kind) places.push({ path, name: typed === '.' ? '' : typed, kind, base, top });
    else onUnread(`Cannot search ${typed}: there is no such file or folder`);
  }
  return places;
}

/** Runs `shoal search`, and gives its exit status. */
export async function runSearch(call: Call, services: SearchServices): Promise<number> {
  const { options, print, warn } = call;
  const query = queryOf(call);
  const { replace: replacement, write } = options;
  if (write && !services.fileEdits) throw new Error('--write needs the plugin for edits to many files');
  const found: Pick<FoundFile, 'path' | 'lineEnding'>[] = [];
  let [count, isIncomplete] = [0, false];
  function onUnread(message: string): void {
    isIncomplete = true;
    warn(message);
  }
  function onFound({ path, lineEnding, report, ...file }: FoundFile): void {
    found.push({ path, lineEnding });
    count += file.count;
    if (report) print(report);
  }

  const printed: Output = replacement === undefined ? { kind: 'lines' } : { kind: 'diff', replacement };
  const search = {
    query,
    places: await placesOf(services.files, call, onUnread),
    globs: options.glob,
    includeIgnored: options['no-ignore'],
    includeBinary: options.binary,
    output: write ? ({ kind: 'hits', most: 0 } as const) : printed,
  };
  const searcher = new FileSearcher(services);
  // Ctrl-C may end the process at once for as long as nothing is written.
  const { signal } = new AbortController();
  try {
    await searcher.search(search, { signal, onFound, onUnread });
    if (write && isIncomplete) throw new Error('nothing was replaced, since not all files could be searched');
    if (write && replacement !== undefined) {
      const files = await searcher.plan(found, { ...query, replacement }, { signal, most: mostChanges });
      // Asking for the call's signal keeps Ctrl-C from cutting the edit in half.
      call.signal.throwIfAborted();
      if (files.length > 0)
        await services.fileEdits!.apply({ title: `Replace ${call.operands[0]}`, files }, { preview: false });
      warn(`${describeReplaced({ count, documents: found.length })}.`);
    }
  } finally {
    searcher.dispose();
  }
  return count === 0 || isIncomplete ? 1 : 0;
}
