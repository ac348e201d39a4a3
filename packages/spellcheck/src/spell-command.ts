import { EditorState } from '@codemirror/state';
import { messageOf, usageError, type CliCall } from '@shoal/core';
import { looksBinary, readableText } from '@shoal/text';
import { basename } from 'pathe';
import { filterFor } from './document-prose.js';
import { languageProse } from './language-prose.js';
import type { Spelling, SpellingServices } from './spelling.js';

/** Prints `FILE:LINE:COLUMN: word` for each misspelled word, and gives the exit status. */
export async function runSpell(
  { options, operands, resolvePath, print, warn }: CliCall<{ language: { value: string; description: string } }>,
  spelling: Spelling,
  { files, languages, filters }: SpellingServices,
): Promise<number> {
  if (operands.length === 0) throw usageError('a file is needed');
  if (options.language !== undefined) spelling.useLanguage(options.language);
  const dictionary = spelling.whenReady().then(() => undefined, messageOf);

  async function faultsIn(operand: string): Promise<string> {
    const bytes = await files.read(resolvePath(operand));
    if (looksBinary(bytes)) throw new Error(`${operand}: this is not a text file`);
    const text = readableText(bytes);
    const name = basename(operand);
    await languages?.whenReady();
    const entry = languages?.detect({ name, firstLine: /\S.*/.exec(text.slice(0, 4096))?.[0] ?? '' });
    const filter = filterFor({ name, language: entry?.name }, filters.items);
    const support = entry && filter?.readsTree !== false ? await entry.load() : [];
    const state = EditorState.create({ doc: text, extensions: support });
    const prose = filter ?? languageProse(state);
    const lines = (await spelling.check(state, prose, 0, text.length)).map((word) => {
      const line = state.doc.lineAt(word.from);
      return `${operand}:${line.number}:${word.from - line.from + 1}: ${word.text}\n`;
    });
    return lines.join('');
  }

  let status = 0;
  for (const operand of operands) {
    const [result] = await Promise.allSettled([faultsIn(operand)]);
    const failure = await dictionary;
    if (failure !== undefined) throw new Error(failure);
    if (result.status === 'rejected') warn(messageOf(result.reason));
    else print(result.value);
    if (result.status === 'rejected' || result.value !== '') status = 1;
  }
  return status;
}
