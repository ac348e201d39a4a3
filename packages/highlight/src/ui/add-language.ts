import {
  messageOf,
  type Contributions,
  type Dialogs,
  type FileChecker,
  type FileFault,
  type Files,
  type LanguageEntry,
  type LanguageFormat,
  type Languages,
  type Notifications,
} from '@shoal/core';
import { formatFault, readableText } from '@shoal/text';
import { basename, isWithin, join, relative } from '@shoal/text/paths';
import { chooseCandidates, type Candidate } from './language-candidates.js';

export interface Adding {
  readonly dialogs: Dialogs;
  readonly files: Files;
  readonly languages: Languages;
  readonly notifications: Notifications;
  readonly formats: Contributions<LanguageFormat>;
  readonly checkers: readonly FileChecker[];
  /** The user's languages folder. */
  readonly folder: string;
  readonly hasWindow: boolean;
}

const title = 'Add language';

/** Why a definition would not work in the languages folder, if it would not. */
async function objectionTo(candidate: Candidate, { formats, checkers, folder }: Adding): Promise<string | undefined> {
  const { label, kind } = candidate;
  const extensions = formats.items.flatMap((format) => format.extensions);
  const path = join(folder, basename(label));
  const firstError = (faults: readonly FileFault[]) => {
    const error = faults.find(({ severity }) => severity === 'error');
    const moved = error && isWithin(error.path, path) ? label + error.path.slice(path.length) : error?.path;
    return error && formatFault({ ...error, path: moved! });
  };
  const source = { read: (file: string) => candidate.read(relative(path, file)) };
  for (const format of formats.items) {
    const check = async () => ({ faults: await format.checkNew?.(path, kind, source) });
    const { faults } = await formats.request(format, check, {
      timeLimit: 30_000,
      shape: { 'faults?': [{ path: 'string' }] },
    });
    if (faults) return firstError(faults);
  }
  if (kind === 'folder') return `${label} is not the folder of an extension`;
  if (!extensions.some((extension) => label.toLowerCase().endsWith(extension)))
    return `${label} is not a language definition: its name must end in ${extensions.join(', ')}`;
  const file = { path, text: readableText(await candidate.read('')) };
  const faults = await Promise.all(
    checkers.filter((checker) => checker.claims(file)).map(async (checker) => checker.check(file)),
  );
  return firstError(faults.flat());
}

/** Gives the path of the copy, unless the user keeps what is there. */
async function copy(
  { label, kind, parts }: Candidate,
  { dialogs, files, folder }: Adding,
): Promise<string | undefined> {
  const path = join(folder, basename(label));
  const existing = await files.stat(path);
  if (existing) {
    const isSame = async ([name, bytes]: [string, Uint8Array]) =>
      (await files.read(join(path, name)).then(readableText, () => undefined)) === readableText(bytes);
    if ((await Promise.all([...parts].map(isSame))).every(Boolean)) return path;
    const message = `You already have a different ${basename(path)}.`;
    if (!(await dialogs.ask({ title, message, choices: ['Replace'] }))) return undefined;
  }
  if (kind === 'file') {
    await files.write(path, parts.get('')!, { expect: existing?.version ?? null });
    return path;
  }
  // The languages folder is watched, so a folder is put together beside it and arrives whole.
  const draft = `${folder}.adding`;
  if (await files.stat(draft)) await files.remove(draft);
  for (const [name, bytes] of parts) await files.write(join(draft, name), bytes);
  await files.createFolder(folder);
  if (existing) await files.remove(path);
  await files.rename(draft, path);
  return path;
}

/** Asks for definitions, and copies the sound ones to the languages folder. */
export async function addLanguages(adding: Adding): Promise<void> {
  const { formats, languages, notifications } = adding;
  const chosen = await chooseCandidates({ ...adding, title, formats: formats.items });
  const waiting = new Map<Candidate, string | undefined>(chosen.map((candidate) => [candidate, undefined]));
  const added: (string | undefined)[] = [];
  // A definition that extends another of the same batch is sound only once that one is in place.
  for (let before = Infinity; waiting.size < before;) {
    before = waiting.size;
    for (const candidate of waiting.keys()) {
      const objection = await objectionTo(candidate, adding).catch(
        (error: unknown) => `${candidate.label}: ${messageOf(error)}`,
      );
      waiting.set(candidate, objection);
      if (objection === undefined && waiting.delete(candidate)) added.push(await copy(candidate, adding));
    }
  }
  for (const objection of waiting.values()) notifications.error(`Not added: ${objection}`);
  if (added.length > 0) await languages.reload();
  for (const path of added.filter((copied) => copied !== undefined)) {
    const entries = (await languages.describeAll?.(path)) ?? [await languages.describe(path)];
    const rivalOf = ({ id }: LanguageEntry): string => languages.all.find((entry) => entry.id === id)?.path ?? path;
    const names = entries.filter((entry) => rivalOf(entry) === path).map(({ name }) => name);
    if (names.length > 0) notifications.info(`Added the language${names.length > 1 ? 's' : ''} ${names.join(', ')}.`);
    if (entries.length === 0) notifications.info(`Added ${basename(path)}.`);
    for (const entry of entries.filter((other) => rivalOf(other) !== path))
      notifications.warn(
        `${basename(path)} was added, but ${rivalOf(entry)} defines ${entry.name} too and comes first.`,
      );
  }
}
