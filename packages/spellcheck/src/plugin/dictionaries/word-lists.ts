import type { Dialogs, Files, Host } from '@shoal/core';
import { decodeText, looksBinary, SourceError } from '@shoal/text';
import { basename, dirname, join } from '@shoal/text/paths';
import { counted } from '@shoal/text/wording';
import { listDictionaries } from './catalogue.js';
import { wordsOfList, type PersonalDictionary } from './personal-dictionary.js';
import { aspellLists, enchantFolder, pathsIn } from './places.js';

/** Reads an Aspell personal list, whose first line may name its encoding, or any list with one word a line. */
export function readWordList(path: string, bytes: Uint8Array): string[] {
  const fail = (message: string): never => {
    throw new SourceError(path, { line: 1, column: 1 }, message);
  };
  if (looksBinary(bytes)) fail('this is not a list of words');
  const guessed = decodeText(bytes);
  const [header = '', kind, encoding] = /^\s*personal_(ws|repl)-\S+ +\S+ +\d+ *(\S+)?/.exec(guessed.text) ?? [];
  if (kind === 'repl') fail("this is Aspell's list of replacements, not of words");
  let { text } = guessed;
  try {
    // Text that is valid Unicode was saved so by an editor, whatever the header still says.
    if (encoding && !guessed.encoding.startsWith('utf-')) text = decodeText(bytes, encoding).text;
  } catch {
    fail(`the encoding "${encoding}" is not supported`);
  }
  if (encoding === 'utf-8' && /\p{Surrogate}/u.test(text)) text = guessed.text;
  return wordsOfList(text.slice(header.length)).filter((word) => !/\s/.test(word));
}

/** The personal lists of Aspell and Enchant. */
export async function findWordLists(files: Files, host: Host): Promise<string[]> {
  // The window can read Aspell's lists but not the folder around them, so it asks for those of the known languages.
  const tags = (await listDictionaries(files, host)).flatMap(({ tag }) => [tag, tag.split(/[_-]/)[0]]);
  const guesses = [...new Set(tags)].map(async (tag) => {
    const path = join(host.homeFolder, `.aspell.${tag}.pws`);
    return (await files.stat(path).catch(() => undefined)) ? [path] : [];
  });
  const found = await Promise.all([
    ...guesses,
    aspellLists(files, host),
    pathsIn(files, enchantFolder(host), /\.dic$/),
  ]);
  return [...new Set(found.flat())];
}

/** Adds the words of some lists, and gives the number of new ones. */
export async function importWordLists(
  files: Files,
  paths: readonly string[],
  into: PersonalDictionary,
): Promise<number> {
  const words = (await Promise.all(paths.map(async (path) => readWordList(path, await files.read(path))))).flat();
  return words.length > 0 ? into.add(words) : 0;
}

export const importSummary = (count: number): string => `Added ${counted(count, 'word')} to the personal dictionary.`;

export async function chooseWordLists(
  files: Files,
  host: Host,
  dialogs: Dialogs,
): Promise<readonly string[] | undefined> {
  const title = 'Import a word list';
  const found = (await findWordLists(files, host)).map((path) => ({
    title: basename(path),
    detail: dirname(path),
    path,
  }));
  const another = { title: 'Another file…', path: undefined };
  const picked = found.length > 0 ? await dialogs.pick(title, [...found, another]) : another;
  return picked && (picked.path ? [picked.path] : dialogs.chooseFiles({ title, multiple: true }));
}
