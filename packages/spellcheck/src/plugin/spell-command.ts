import { EditorState } from '@codemirror/state';
import { messageOf, usageError, type CliCall } from '@shoal/core';
import { decodeFile, looksBinary, readableText } from '@shoal/text';
import { basename } from '@shoal/text/paths';
import { filterFor } from './document-prose.js';
import { nextTask, parsedUpTo } from '../engine/prose/parsing.js';
import { languageProse } from '../engine/prose/language-prose.js';
import { markupMarks } from '../engine/prose/markup-marks.js';
import type { Prose } from '../engine/prose/prose.js';
import type { Spelling, SpellingServices } from './spelling.js';
import type { Word } from '../engine/words.js';

const blockLength = 32_768;
/** Keeps the words of a huge file from piling up in memory. */
const mostWaiting = 32;

/** Goes a block at a time, so that the worker judges the words of one while the next is read. */
async function misspelledIn(state: EditorState, prose: Prose, spelling: Spelling): Promise<Word[]> {
  const blocks: Promise<Word[]>[] = [];
  for (let from = 0; from < state.doc.length; from += blockLength) {
    const block = spelling.check(state, prose, from, from + blockLength);
    blocks.push(block);
    await Promise.race([block, nextTask()]);
    if (blocks.length > mostWaiting) await blocks.at(-mostWaiting);
  }
  return (await Promise.all(blocks)).flat();
}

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
    const text = readableText(await decodeFile(bytes, { name: operand }));
    const name = basename(operand);
    // A page or a plain text is known by its name, and need not wait for the languages to be listed.
    const needsLanguage = filters.items.length > 0 || filterFor({ name, language: undefined })?.readsTree !== false;
    if (needsLanguage) await languages?.whenReady();
    const entry = !needsLanguage
      ? undefined
      : languages?.detect({ name, firstLine: /\S.*/.exec(text.slice(0, 4096))?.[0] ?? '' });
    const filter = filterFor({ name, language: entry?.name }, filters);
    const support = entry && filter?.readsTree !== false ? await entry.load() : [];
    const state = EditorState.create({ doc: text, extensions: [support, markupMarks] });
    const prose = filter ?? languageProse(state);
    const parsed = await parsedUpTo(state, prose, text.length);
    const lines = (await misspelledIn(parsed, prose, spelling)).map((word) => {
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
