import {
  messageOf,
  usageError,
  type CliCall,
  type Documents,
  type Files,
  type PluginContext,
  type TextDocument,
} from '@shoal/core';
import { describeReplaced } from '@shoal/search';
import { decodeText } from '@shoal/text';
import { maxParameters } from '../engine/apply.js';
import { readLibraryFile } from './library-file.js';
import { findSnippet, type Snippet, type SnippetLibrary } from '../engine/model.js';
import { applyToDocument } from './run-snippet.js';
import { indexOf } from '../engine/tree.js';
import type { snippetOptions } from './snippet-options.js';

interface CommandServices {
  readonly context: PluginContext;
  readonly documents: Documents;
  readonly files: Files;
}

function parseSelection(text: string): [anchor: number, head: number | undefined] {
  const [, from, to] = /^(\d+):(\d*)$/.exec(text) ?? [];
  if (from === undefined) throw usageError(`--selection takes two offsets, as in 10:25, not "${text}"`);
  return [Number(from), to ? Number(to) : undefined];
}

/** Says how far the titles lead, and what is to be found there. */
function explainMiss(library: SnippetLibrary, titles: readonly string[]): string {
  const all = [...indexOf(library).values()];
  const onTheWay = all.filter((it) => it.titles.slice(0, -1).every((title, level) => title === titles[level]));
  const depth = onTheWay.reduce((deepest, it) => Math.max(deepest, it.titles.length), 1);
  const found = onTheWay.filter((it) => it.titles.length === depth).map(({ entry }) => JSON.stringify(entry.title));
  const quoted = (some: readonly string[]): string => some.map((title) => JSON.stringify(title)).join(' > ');
  const choices = found.length > 30 ? [...found.slice(0, 30), '…'] : found;
  const place = quoted(titles.slice(0, depth - 1)) || 'the top level';
  return `there is no snippet ${quoted(titles)}; ${place} holds ${choices.join(', ') || 'nothing'}`;
}

function checkValues({ title, parameters }: Snippet, values: readonly string[]): void {
  const names = parameters.slice(0, maxParameters).map(({ name }) => JSON.stringify(name));
  if (names.length === values.length) return;
  const wanted = names.length > 0 ? `one --arg for each of ${names.join(', ')}` : 'no --arg';
  throw usageError(`"${title}" takes ${wanted}; ${values.length} given`);
}

/** Offsets count the characters of the file, where a line break may be two; in a document it is one. */
function select(document: TextDocument, bytes: Uint8Array, [from, to]: ReturnType<typeof parseSelection>): void {
  const { text } = decodeText(bytes, document.format.encoding);
  const [anchor, head] = [from, to ?? text.length].map((offset) => {
    if (offset > text.length) throw new Error(`the selection reaches past the end of the text, at ${text.length}`);
    if (text.codePointAt(offset - 1)! > 0xffff) throw new Error(`the offset ${offset} lies inside a character`);
    return offset - (text.slice(0, offset + 1).match(/\r\n/g)?.length ?? 0);
  });
  document.dispatch({ selection: { anchor: anchor!, head } });
}

export async function snippetCommand(call: CliCall<typeof snippetOptions>, services: CommandServices): Promise<number> {
  const { options, operands, resolvePath, print, warn, signal } = call;
  const { documents } = services;
  if (options.from === undefined) throw usageError('--from is needed');
  if (options.path.length === 0) throw usageError('--path is needed');
  if (operands.length === 0) throw usageError('a file is needed');
  const selection = options.selection === undefined ? undefined : parseSelection(options.selection);

  const library = await readLibraryFile(resolvePath(options.from), services, options.from);
  const snippet = findSnippet(library, options.path);
  if (!snippet) throw new Error(`${options.from}: ${explainMiss(library, options.path)}`);
  checkValues(snippet, options.arg);
  if (!selection && snippet.kind === 'replace' && snippet.scope === 'selection')
    warn(`"${snippet.title}" works on the selection, so it changes nothing; --selection 0: selects all`);

  async function runOn(document: TextDocument, name: string): Promise<void> {
    if (selection) select(document, documents.bytesOf(document), selection);
    const replaced = await applyToDocument(snippet!, options.arg, { document, all: [document], signal });
    if (!options.write) return print(documents.bytesOf(document));
    if (document.modified) await documents.save(document);
    if (replaced) warn(`${name}: ${describeReplaced(replaced)}`);
  }

  let status = 0;
  const written = new Set<string>();
  for (const name of operands) {
    if (signal.aborted) return 1;
    const path = resolvePath(name);
    if (options.write && written.has(path)) continue;
    written.add(path);
    try {
      const document = await documents.open(path);
      await runOn(document, name).finally(() => documents.close(document));
    } catch (error) {
      const message = messageOf(error);
      warn(message.includes(path) ? message : `${name}: ${message}`);
      status = 1;
    }
  }
  return status;
}
