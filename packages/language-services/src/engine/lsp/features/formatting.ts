import type { TextChange } from '@shoal/core';
import type { FormatRequest } from '@shoal/editing/extend';
import type { Served } from '../client.js';
import { changesOf, rangeOf } from '../positions.js';

/** A save may be waiting for the answer. */
const timeLimit = 2000;

export function canFormat({ client: { capabilities } }: Served): boolean {
  return Boolean(capabilities.documentFormattingProvider || capabilities.documentRangeFormattingProvider);
}

/** Gives `undefined` if the server cannot format this, or has stopped answering. */
export async function format({ client, file }: Served, request: FormatRequest): Promise<TextChange[] | undefined> {
  const { range, indent, tabSize, signal } = request;
  const { documentFormattingProvider, documentRangeFormattingProvider } = client.capabilities;
  const isWhole = !range && documentFormattingProvider;
  if (client.isSilent || !(isWhole || documentRangeFormattingProvider)) return undefined;
  const { doc, uri } = file;
  const insertSpaces = indent !== '\t';
  const params = { textDocument: { uri }, options: { insertSpaces, tabSize: insertSpaces ? indent.length : tabSize } };
  const part = rangeOf(doc, range ?? { from: 0, to: doc.length });
  const edits = isWhole
    ? await client.request('textDocument/formatting', params, { signal, timeLimit })
    : await client.request('textDocument/rangeFormatting', { ...params, range: part }, { signal, timeLimit });
  return changesOf(doc, edits ?? []);
}
