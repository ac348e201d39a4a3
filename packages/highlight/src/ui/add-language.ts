import type { Dialogs, FileChecker, Files, LanguageEntry, LanguageFormat, Languages, Notifications } from '@shoal/core';
import { formatFault, readableText } from '@shoal/text';
import { basename, join } from '@shoal/text/paths';

export interface Adding {
  readonly dialogs: Dialogs;
  readonly files: Files;
  readonly languages: Languages;
  readonly notifications: Notifications;
  readonly formats: readonly LanguageFormat[];
  readonly checkers: readonly FileChecker[];
  /** The user's languages folder. */
  readonly folder: string;
  readonly hasWindow: boolean;
}

interface Candidate {
  /** What messages call it. */
  readonly label: string;
  readonly bytes: Uint8Array;
}

const title = 'Add language';

/** The browser's own chooser reaches files that the editor's server may not read, such as downloads. */
function upload(extensions: readonly string[]): Promise<Candidate[]> {
  const input = Object.assign(document.createElement('input'), {
    type: 'file',
    multiple: true,
    accept: extensions.join(),
  });
  const read = async (file: File): Promise<Candidate> => ({
    label: file.name,
    bytes: new Uint8Array(await file.arrayBuffer()),
  });
  return new Promise((resolve) => {
    input.addEventListener('change', () => resolve(Promise.all(Array.from(input.files!, read))));
    input.addEventListener('cancel', () => resolve([]));
    input.click();
  });
}

async function choose({ dialogs, files, hasWindow }: Adding, extensions: readonly string[]): Promise<Candidate[]> {
  const choices = ['From this computer…', 'From the folder…'] as const;
  const message = `Choose definition files (${extensions.join(', ')}). They are copied to your settings and work at once.`;
  const source = hasWindow ? await dialogs.ask({ title, message, choices }) : choices[1];
  if (source === choices[0]) return upload(extensions);
  const paths = source && (await dialogs.chooseFiles({ title, extensions, multiple: true }));
  return Promise.all((paths ?? []).map(async (path) => ({ label: path, bytes: await files.read(path) })));
}

/** Why a file would not work in the languages folder, if it would not. */
async function objectionTo({ label, bytes }: Candidate, { checkers, folder }: Adding, extensions: readonly string[]) {
  if (!extensions.some((extension) => label.toLowerCase().endsWith(extension)))
    return `${label} is not a language definition: its name must end in ${extensions.join(', ')}`;
  const file = { path: join(folder, basename(label)), text: readableText(bytes) };
  const faults = await Promise.all(
    checkers.filter((checker) => checker.claims(file)).map(async (checker) => checker.check(file)),
  );
  const error = faults.flat().find(({ severity }) => severity === 'error');
  return error && formatFault({ ...error, path: error.path === file.path ? label : error.path });
}

/** Gives the path of the copy, unless the user keeps a file that is there. */
async function copy({ label, bytes }: Candidate, { dialogs, files, folder }: Adding): Promise<string | undefined> {
  const path = join(folder, basename(label));
  const existing = await files.stat(path);
  if (existing && readableText(await files.read(path)) === readableText(bytes)) return path;
  const message = `You already have a different ${basename(path)}.`;
  if (existing && !(await dialogs.ask({ title, message, choices: ['Replace'] }))) return undefined;
  await files.write(path, bytes, { expect: existing?.version ?? null });
  return path;
}

/** Asks for definition files, and copies the sound ones to the languages folder. */
export async function addLanguages(adding: Adding): Promise<void> {
  const { formats, languages, notifications } = adding;
  const extensions = formats.flatMap((format) => format.extensions);
  const waiting = new Map<Candidate, string | undefined>(
    (await choose(adding, extensions)).map((file) => [file, undefined]),
  );
  const added: (string | undefined)[] = [];
  // A definition that extends another of the same batch is sound only once that one is in place.
  for (let before = Infinity; waiting.size < before;) {
    before = waiting.size;
    for (const candidate of waiting.keys()) {
      const objection = await objectionTo(candidate, adding, extensions);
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
