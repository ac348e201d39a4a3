import {
  codeOf,
  languageFormats,
  languages,
  messageOf,
  type Files,
  type FolderEntry,
  type Host,
  type LanguageEntry,
  type LanguageFolder,
  type LanguageFormat,
  type PluginContext,
} from '@shoal/core';
import { readableText } from '@shoal/text';
import { join } from '@shoal/text/paths';
import { byPreference, withoutShadowed } from './detect.js';
import { typeTable, type TypeTable } from '../engine/file-types.js';

export const mimeFolder = '/usr/share/mime';

export const userFolderOf = ({ settingsFolder }: Host): string => join(settingsFolder, 'languages');

const reads = ({ extensions }: LanguageFormat, name: string): boolean =>
  extensions.some((extension) => name.toLowerCase().endsWith(extension));

/** Gives `undefined` for what is not of the format. */
async function languagesIn(format: LanguageFormat, path: string, kind: FolderEntry['kind']) {
  if (format.describeAll) return format.describeAll(path, kind);
  return kind === 'file' && reads(format, path) ? [await format.describe(path)] : undefined;
}

/** Definitions and grammars come over the line, which may be slow. */
const timeLimit = 30_000;
const describing = { timeLimit, shape: { 'entries?': [languages.shape!] } };
/** Besides a `LanguageSupport`, any other extension will do. */
const loading = { timeLimit, accepts: (support: unknown) => Array.isArray(support) || 'extension' in Object(support) };

/** The languages that plugins bring, and those of the definition files in their folders. */
export class Catalogue {
  /** In order of preference, one for each id. */
  entries: readonly LanguageEntry[] = [];
  /** The entries without those that could not be loaded, and with those that they shadowed. */
  usable: readonly LanguageEntry[] = [];
  types: TypeTable = typeTable();
  #candidates: readonly LanguageEntry[] = [];
  readonly #files: Files;
  readonly #host: Host;
  readonly #context: PluginContext;
  /** The last fault of each file, so that a search for another reason does not repeat it. */
  readonly #faults = new Map<string, string>();

  constructor(files: Files, host: Host, context: PluginContext) {
    this.#files = files;
    this.#host = host;
    this.#context = context;
  }

  async search(): Promise<void> {
    const { contributions } = this.#context;
    const own: LanguageFolder = { path: userFolderOf(this.#host), origin: 'user' };
    const searches = contributions(languageFormats).items.flatMap((format) =>
      [own, ...(format.folders ?? [])].map((folder) => this.#searchFolder(format, folder)),
    );
    const [globs, ...found] = await Promise.all([
      this.#files.read(join(mimeFolder, 'globs2')).then(readableText, () => ''),
      ...searches,
    ]);
    this.types = typeTable(globs);
    // Copies, so that each search gives new entries and whatever was loaded for the old ones is loaded again.
    const contributed = contributions(languages).items.map((entry) => this.#guardedCopy(entry));
    this.#candidates = byPreference([...found.flat(), ...contributed]);
    this.entries = this.usable = withoutShadowed(this.#candidates);
  }

  /** Leaves the files of a language that could not be loaded to the next best one, until the next search. */
  passOver(broken: LanguageEntry): void {
    this.#candidates = this.#candidates.filter((entry) => entry !== broken);
    this.usable = withoutShadowed(this.#candidates);
  }

  async describe(path: string): Promise<LanguageEntry> {
    const [first] = await this.describeAll(path);
    if (!first) throw new Error(`${path} holds no language`);
    return first;
  }

  async describeAll(path: string): Promise<readonly LanguageEntry[]> {
    const formats = this.#context.contributions(languageFormats).items;
    const kind = (await this.#files.stat(path))?.kind ?? 'file';
    // A format that knows the ending is asked before those that look into any file.
    for (const format of formats.toSorted((a, b) => Number(reads(b, path)) - Number(reads(a, path)))) {
      const entries = await this.#describeWith(format, path, kind);
      if (entries) return entries;
    }
    throw new Error(
      `${path} is not a language definition: its name must end in ${formats.flatMap(({ extensions }) => extensions).join(', ')}`,
    );
  }

  /** A rule of a plugin that throws claims no file, and does not keep the other languages from theirs. */
  #guardedCopy(entry: LanguageEntry): LanguageEntry {
    const { call, ownerOf, request } = this.#context.contributions(languages);
    const guard = (rule: 'matchesName' | 'matchesFirstLine') => (text: string) =>
      Boolean(call(entry, () => entry[rule]!(text), { what: `The language ${entry.name}` }));
    const owner = `"${ownerOf(entry)}"`;
    const nameOwner = (cause: unknown): never => {
      throw messageOf(cause).includes(owner) ? cause : new Error(`${owner} failed: ${messageOf(cause)}`, { cause });
    };
    return {
      ...entry,
      load: () => request(entry, () => entry.load(), loading).catch(nameOwner),
      ...(entry.matchesName && { matchesName: guard('matchesName') }),
      ...(entry.matchesFirstLine && { matchesFirstLine: guard('matchesFirstLine') }),
    };
  }

  async #describeWith(
    format: LanguageFormat,
    path: string,
    kind: FolderEntry['kind'],
  ): Promise<LanguageEntry[] | undefined> {
    const { request } = this.#context.contributions(languageFormats);
    const describe = async () => ({ entries: await languagesIn(format, path, kind) });
    const { entries } = await request(format, describe, describing);
    return entries?.map((entry) => ({ ...entry, load: () => request(format, () => entry.load(), loading) }));
  }

  async #searchFolder(format: LanguageFormat, { path, origin }: LanguageFolder): Promise<LanguageEntry[]> {
    const listing = await this.#files.list(path).catch((error: unknown) => {
      if (!['ENOENT', 'ENOTDIR'].includes(codeOf(error) ?? '')) this.#context.report(error);
      return [];
    });
    const sorted = listing.toSorted((a, b) => (a.name < b.name ? -1 : 1));
    const described = sorted.map(({ name, kind }) => this.#describeOrReport(format, join(path, name), kind));
    return (await Promise.all(described)).flatMap((entries = []) => entries.map((entry) => ({ ...entry, origin })));
  }

  async #describeOrReport(format: LanguageFormat, path: string, kind: FolderEntry['kind']) {
    try {
      const entries = await this.#describeWith(format, path, kind);
      if (entries) this.#faults.delete(path);
      return entries;
    } catch (error) {
      if (codeOf(error) === 'ECANCELED') return undefined;
      if (this.#faults.get(path) !== messageOf(error)) this.#context.report(error);
      this.#faults.set(path, messageOf(error));
      return undefined;
    }
  }
}
