import { codedError, codeOf, messageOf } from '@shoal/core';
import type { Documents, Files, NodeSideClient, NodeSides, TextChange, TextDocument } from '@shoal/core';
import type { FileChanges, FileEdits } from '@shoal/documents/extend';
import { trimmed } from '../engine/changes.js';
import { lineEndingOf } from '../engine/documents.js';
import { largestFile, nameOf, tooLarge, unread, withLineFeeds } from '../engine/files/request.js';
import type { FileResult, FileSearch, FoundFile } from '../engine/files/request.js';
import { createGuard, type Guard } from '../engine/guard.js';
import { insertAt, type Edits } from '../engine/matching.js';
import { compileQuery, type Replacement } from '../engine/query.js';
import { piecesOf } from '../engine/scope.js';
import { compileSubstitution } from '../engine/substitution.js';
import type { default as side, SearchMethods } from '../node/side.js';

export interface SearchServices {
  readonly files: Files;
  readonly documents: Documents;
  readonly fileEdits: FileEdits | undefined;
  readonly nodeSides: NodeSides | undefined;
}

export type Search = Omit<FileSearch, 'open'>;

/** Where a search's results go, in the order of their paths. */
export interface Receiver {
  readonly signal: AbortSignal;
  onFound(this: void, file: FoundFile): void;
  onUnread(this: void, message: string): void;
  /** Told of each open document that is searched, whether it has a match or not. */
  onOpen?(this: void, path: string, name: string): void;
}

/** How many files this thread reads at a time. */
const filesAtOnce = 8;

/** Throws what is wrong with a replacement or its pattern. The pattern is only compiled, so it cannot run away. */
export function checkReplacement(replacement: Replacement): void {
  const pattern = compileQuery(replacement);
  if (pattern) compileSubstitution(replacement, pattern);
}

function changesIn(text: string, edits: Edits): TextChange[] {
  const changes: TextChange[] = [];
  for (let index = 0; index < edits.count; index++) {
    const [from, to, insert] = [edits.matches[2 * index]!, edits.matches[2 * index + 1]!, insertAt(edits, index)];
    if (text.slice(from, to) === insert) continue;
    // A preview reads best with whole matches, but a line break that is kept has to keep its spelling too.
    changes.push(insert.includes('\n') ? trimmed({ from: 0, text }, from, to, insert) : { from, to, insert });
  }
  return changes;
}

/** Searches files, and works out replacements in them. An open document stands in for its file. */
export class FileSearcher {
  readonly #services: SearchServices;
  readonly #side: NodeSideClient<SearchMethods> | undefined;
  readonly #guard: Guard = createGuard();

  constructor(services: SearchServices) {
    this.#services = services;
    this.#side = services.nodeSides?.of<typeof side>('@shoal/search');
  }

  /** Loads and starts what a search needs, while the user is still typing it. A failure is left for the search to tell. */
  prepare(): void {
    (this.#side?.call('prepare', []) ?? import('../engine/files/walk.js')).catch(() => {});
  }

  /** Fails with the code `EPATTERN` for a faulty pattern, and with `ETIMEDOUT` for one that runs away. */
  search(search: Search, receiver: Receiver): Promise<void> {
    return untilSettled(receiver.signal, (signal) => this.#search(search, { ...receiver, signal }));
  }

  async #search(search: Search, { signal, onFound, onUnread, onOpen }: Receiver): Promise<void> {
    if (!compileQuery(search.query)) return;
    const open = new Map(this.#services.documents.all.flatMap((one) => (one.path ? [[one.path, one] as const] : [])));
    const receive = async (results: readonly (FileResult | undefined)[]): Promise<void> => {
      for (let result of results) {
        if (result?.kind === 'open') {
          onOpen?.(result.path, result.name);
          result = await this.searchDocument(open.get(result.path)!, result, search, signal);
        }
        signal.throwIfAborted();
        if (result?.kind === 'found') onFound(result);
        else if (result?.kind === 'unread') onUnread(result.message);
      }
    };
    const request = { ...search, open: [...open.keys()] };
    await (this.#side?.call('search', [request], { signal, onEvent: receive }) ??
      this.#searchHere(request, signal, receive));
  }

  searchDocument(
    document: TextDocument,
    { path, name }: Pick<FoundFile, 'path' | 'name'>,
    search: Search,
    signal: AbortSignal,
  ): Promise<FoundFile | undefined> {
    const { doc } = document.state;
    const { text } = piecesOf(doc, [{ from: 0, to: doc.length }])[0]!;
    return this.#searchText(text, { path, name, lineEnding: lineEndingOf(document) ?? '\n' }, search, signal);
  }

  /** The changes that a replacement makes in files as they are now. Over `most` matches are refused with `E2BIG`. */
  async plan(
    found: readonly Pick<FoundFile, 'path' | 'lineEnding'>[],
    replacement: Replacement,
    { signal, most, report }: { signal: AbortSignal; most: number; report?: (share: number) => void },
  ): Promise<FileChanges[]> {
    const planned: FileChanges[] = [];
    let count = 0;
    for (let at = 0; at < found.length; at += filesAtOnce) {
      const planFile = async ({ path, lineEnding }: (typeof found)[number], signal: AbortSignal) => {
        const { text, version } = await this.#services.fileEdits!.read(path);
        const finding = this.#guard.call('findEdits', [[{ from: 0, text }], { ...replacement, lineEnding }], {
          signal,
        });
        const edits = await naming(path, finding);
        if ((count += edits.count) > most)
          throw codedError('E2BIG', `more than ${most.toLocaleString('en')} matches cannot be replaced at once`);
        return { path, version, changes: changesIn(text, edits) };
      };
      const some = found.slice(at, at + filesAtOnce);
      const plans = await untilSettled(signal, (signal) => Promise.all(some.map((file) => planFile(file, signal))));
      planned.push(...plans.filter(({ changes }) => changes.length > 0));
      report?.(at / found.length);
    }
    return planned;
  }

  dispose(): void {
    this.#guard.stop();
  }

  async #searchText(
    text: string,
    file: Pick<FoundFile, 'path' | 'name' | 'lineEnding'>,
    { query, output }: Search,
    signal: AbortSignal,
  ): Promise<FoundFile | undefined> {
    const { path, name, lineEnding } = file;
    const pieces = [{ from: 0, text }] as const;
    const finding = this.#guard.call('findInFile', [pieces, { ...query, lineEnding }, output, name], { signal });
    const findings = await naming(path, finding);
    return findings.count > 0 ? { kind: 'found', ...file, ...findings } : undefined;
  }

  /** Without a Node side, this thread reads and decodes the files, and one worker matches. */
  async #searchHere(
    search: FileSearch,
    signal: AbortSignal,
    receive: (results: readonly (FileResult | undefined)[]) => Promise<void>,
  ): Promise<void> {
    const { files } = this.#services;
    const [{ filesToSearch }, { decodeFile, looksBinary }] = await Promise.all([
      import('../engine/files/walk.js'),
      import('@shoal/text'),
    ]);
    async function textOf(path: string): Promise<string | undefined> {
      const head = await files.read(path, { length: 2 ** 20 });
      if (!search.includeBinary && looksBinary(head)) return undefined;
      const isWhole = head.length < 2 ** 20;
      if (!isWhole && ((await files.stat(path))?.size ?? 0) > largestFile) throw tooLarge(path);
      return (await decodeFile(isWhole ? head : await files.read(path), { name: path })).text;
    }
    const searchFile = async (path: string, name: string): Promise<FileResult | undefined> => {
      if (search.open.includes(path)) return { kind: 'open', path, name };
      const content = await textOf(path).catch(unread);
      if (typeof content !== 'string') return content;
      const { text, lineEnding } = withLineFeeds(content);
      return this.#searchText(text, { path, name, lineEnding }, search, signal);
    };

    const failures: FileResult[] = [];
    const onError = (error: unknown): void => void failures.push(unread(error));
    for await (const { place, paths } of filesToSearch(files, search, { signal, onError })) {
      for (let at = 0; at < paths.length; at += filesAtOnce) {
        const some = paths.slice(at, at + filesAtOnce);
        await receive(await Promise.all(some.map((path) => searchFile(path, nameOf(path, place)))));
      }
    }
    await receive(failures);
  }
}

/** Adds the file to the message of a pattern that has run away. */
function naming<Result>(path: string, work: Promise<Result>): Promise<Result> {
  return work.catch((error: unknown) => {
    if (codeOf(error) !== 'ETIMEDOUT') throw error;
    throw codedError(
      'ETIMEDOUT',
      messageOf(error).replace(' and ', () => ` in ${path} and `),
    );
  });
}

/** Gives `work` a signal that is aborted when it ends too, so that after one file has failed no other keeps the worker. */
async function untilSettled<Result>(
  signal: AbortSignal,
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const ending = new AbortController();
  try {
    return await work(AbortSignal.any([signal, ending.signal]));
  } finally {
    ending.abort();
  }
}
