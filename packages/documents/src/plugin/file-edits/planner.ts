import { ChangeSet, type Text } from '@codemirror/state';
import { codedError, codeOf, messageOf, type Documents, type Files, type FileStat, type TextChange } from '@shoal/core';
import { decodeFile, encodeText, type TextEncoding } from '@shoal/text';
import { isSameBytes } from '@shoal/text/compare';
import { inParallel } from '@shoal/text/folders';
import { dirname, isWithin, normalize } from '@shoal/text/paths';
import { editableText, type EditableText } from '../../engine/change-bytes.js';
import type { FileChanges, FileEdit, FileMove, FileText } from '../../extend.js';
import type { OpenDocument } from '../model/open-document.js';
import type { Plan, Rewrite, TextPlan } from './plan.js';

/** A file as an edit finds it. */
interface Source {
  readonly doc: Text;
  readonly version: string;
  /** Is the same for two paths of one file. */
  readonly identity: string;
  readonly document?: OpenDocument | undefined;
  /** Missing if the file has unsaved text. */
  readonly file?: EditableText & { readonly bytes: Uint8Array };
}

/** Files that an earlier step has read, by their paths. One that still has its version is not read again. */
export type Sources = ReadonlyMap<string, Source>;

export const changedError = (path: string): Error => codedError('ECHANGED', `${path} has changed meanwhile`);

function changeSetOf(path: string, changes: readonly TextChange[], doc: Text): ChangeSet {
  const sorted = changes.toSorted((a, b) => a.from - b.from || a.to - b.to);
  const wrong = sorted.find(
    ({ from, to }, index) => !(from >= (sorted[index - 1]?.to ?? 0) && from <= to && to <= doc.length),
  );
  if (wrong)
    throw new RangeError(
      `${path}: the change from ${wrong.from} to ${wrong.to} overlaps another or lies outside the text`,
    );
  return ChangeSet.of(sorted, doc.length);
}

/** Fails if a new character does not fit the encoding. What the user has typed is left for the save to refuse. */
function checkInsertions(doc: Text, changes: ChangeSet, format: TextEncoding): void {
  changes.iterChanges((_, __, from, ___, inserted) => {
    try {
      encodeText(inserted.toString(), format);
    } catch {
      // Blanks in place of the text before it make the error name the place in the document.
      const line = changes.apply(doc).lineAt(from);
      encodeText('\n'.repeat(line.number - 1) + ' '.repeat(from - line.from) + inserted.toString(), format);
    }
  });
}

/** Reads the files of an edit and checks it against them. It writes nothing. */
export class Planner {
  readonly #files: Files;
  readonly #documents: Documents;
  /** An unsaved text has no version of its own, so each gets a number when it is first asked for one. */
  readonly #numbers = new WeakMap<Text, number>();
  #count = 0;

  constructor(files: Files, documents: Documents) {
    this.#files = files;
    this.#documents = documents;
  }

  async read(path: string): Promise<FileText> {
    // Any other document has the text of its file, so it does not matter whether the path leads there.
    const differing = this.#open.filter(({ modified, chosenEncoding }) => modified || chosenEncoding !== undefined);
    const { doc, version } = await this.#sourceOf(normalize(path), await this.#byFile(differing));
    return { text: doc.toString(), version };
  }

  /**
   * Plans changes that were worked out for known texts, whatever versions those have by now. A file that has the bytes
   * which its rewrite expects gets that rewrite, since those bytes may be read in another encoding than they were made in.
   */
  async planAgain({ title, texts, rewrites, moves }: Omit<Plan, 'newFolders'>): Promise<Plan> {
    const open = await this.#byFile(this.#open);
    const known = new Map(rewrites.map((rewrite) => [rewrite.path, rewrite]));
    const sources = new Map<string, Source>();
    const exact: TextPlan[] = [];
    const files = await inParallel(texts, async (text) => {
      const { path, doc, changes: set } = text;
      const [source, rewrite] = [await this.#sourceOf(path, open), known.get(path)];
      if (source.document?.state.readOnly) throw codedError('EROFS', `${path} is read-only`);
      if (rewrite && source.file && isSameBytes(rewrite.before, source.file.bytes)) {
        exact.push(text);
        return [];
      }
      if (!source.doc.eq(doc)) throw changedError(path);
      sources.set(path, source);
      const changes: TextChange[] = [];
      set.iterChanges((from, to, _, __, inserted) => changes.push({ from, to, insert: inserted.toString() }));
      return [{ path, version: source.version, changes }];
    });
    const plan = await this.plan({ title, files: files.flat(), moves }, sources);
    return {
      ...plan,
      texts: [...plan.texts, ...exact],
      rewrites: [...plan.rewrites, ...exact.map(({ path }) => known.get(path)!)],
    };
  }

  /** Reads the files of an edit. Whether the changes fit the encodings is left until they are narrowed. */
  async sourcesOf({ files, moves = [] }: FileEdit, known?: Sources): Promise<Sources> {
    const open = await this.#byFile(this.#open);
    await this.#checkMoves(moves);
    const entries = await inParallel(files, async ({ path, version, changes }) => {
      const source = await this.#sourceOf(normalize(path), open, known?.get(path));
      if (source.version !== version) throw changedError(path);
      changeSetOf(path, changes, source.doc);
      return [path, source] as const;
    });
    return new Map(entries);
  }

  async plan({ title, files, moves = [] }: FileEdit, known?: Sources): Promise<Plan> {
    const open = await this.#byFile(this.#open);
    const changed = files.filter(({ changes }) => changes.length > 0);
    const parts = await inParallel(changed, (file) => this.#planFile(file, open, known?.get(file.path)));
    // A search finds a file once for each link to it, with the same changes each time.
    const distinct = [...new Map(parts.map((part) => [part.identity, part])).values()];
    const normalMoves = moves.map(({ from, to }) => ({ from: normalize(from), to: normalize(to) }));
    return {
      title,
      texts: distinct.map(({ text }) => text),
      rewrites: distinct.flatMap(({ rewrite }) => rewrite ?? []),
      moves: normalMoves,
      newFolders: await this.#checkMoves(normalMoves),
    };
  }

  /** Fails unless each move can be made, and gives the folders that they need made. */
  async #checkMoves(moves: readonly FileMove[]): Promise<string[]> {
    const [targets, missing] = [new Set<string>(), new Set<string>()];
    for (const { from, to } of moves) {
      const [source, target] = await Promise.all([this.#files.stat(from), this.#files.stat(to)]);
      if (!source) throw codedError('ENOENT', `Cannot move ${from}: it does not exist`);
      if (to !== from && isWithin(to, from)) throw codedError('EINVAL', `Cannot move ${from} into itself`);
      if ((target && !isOtherCase(from, to, source, target)) || targets.has(to))
        throw codedError('EEXIST', `Cannot move ${from}: ${to} exists already`);
      targets.add(to);
      for (
        let folder = dirname(to);
        !missing.has(folder) && !(await this.#files.stat(folder));
        folder = dirname(folder)
      )
        missing.add(folder);
    }
    return [...missing].sort();
  }

  get #open(): readonly OpenDocument[] {
    return this.#documents.all as readonly OpenDocument[];
  }

  /** Some documents by their paths, and by their files' ids for a file that is reached through a link. */
  async #byFile(documents: readonly OpenDocument[]): Promise<Map<string, OpenDocument>> {
    const open = new Map<string, OpenDocument>();
    await inParallel(documents, async (document) => {
      if (document.path === undefined) return;
      open.set(document.path, document);
      const id = (await this.#files.stat(document.path).catch(() => undefined))?.id;
      if (id !== undefined) open.set(id, document);
    });
    return open;
  }

  async #sourceOf(path: string, open: ReadonlyMap<string, OpenDocument>, known?: Source): Promise<Source> {
    const stat = await this.#files.stat(path);
    const identity = stat?.id ?? path;
    const document = open.get(path) ?? open.get(identity);
    if (document?.modified) {
      const { doc } = document.state;
      if (!this.#numbers.has(doc)) this.#numbers.set(doc, ++this.#count);
      return { doc, version: `unsaved ${this.#numbers.get(doc)}`, identity, document };
    }
    // A change that has left the version as it was is found when the bytes are compared, right before the first write.
    if (known?.file && known.version === stat?.version) return { ...known, identity, document };
    const bytes = await this.#files.read(path);
    const text = editableText(await decodeFile(bytes, { name: path, encoding: document?.chosenEncoding }));
    return { doc: text.doc, version: stat?.version ?? '', identity, document, file: { ...text, bytes } };
  }

  async #planFile(
    given: FileChanges,
    open: ReadonlyMap<string, OpenDocument>,
    known: Source | undefined,
  ): Promise<{ identity: string; text: TextPlan; rewrite?: Rewrite }> {
    const path = normalize(given.path);
    const { doc, version, identity, document, file } = await this.#sourceOf(path, open, known);
    if (version !== given.version) throw changedError(path);
    if (document?.state.readOnly) throw codedError('EROFS', `${path} is read-only`);
    const changes = changeSetOf(path, given.changes, doc);
    const text = { path: document?.path ?? path, doc, changes, unsaved: file ? undefined : document };
    try {
      if (file)
        return { identity, text, rewrite: { path: text.path, before: file.bytes, after: file.bytesAfter(changes) } };
      checkInsertions(doc, changes, document!.format);
      return { identity, text };
    } catch (error) {
      throw codedError(codeOf(error) ?? 'EIO', `Cannot change ${path}: ${messageOf(error)}`);
    }
  }
}

/** On a disk that ignores case, a file is found under the name that it is about to get. */
function isOtherCase(from: string, to: string, source: FileStat, target: FileStat): boolean {
  return from !== to && from.toLowerCase() === to.toLowerCase() && source.id !== undefined && source.id === target.id;
}
