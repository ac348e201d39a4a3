import { indentUnit } from '@codemirror/language';
import type { Contributions, TextChange, TextDocument } from '@shoal/core';
import { layoutTransaction } from '../../engine/apply-layout.js';
import type { FormatRequest, Formatter } from '../../extend.js';
import { formattersOf } from './formatters-of.js';

export interface FormatOptions {
  /** Without these, the whole document is formatted. */
  readonly ranges?: readonly NonNullable<FormatRequest['range']>[] | undefined;
  /** How many milliseconds a formatter may take. */
  readonly timeLimit?: number;
}

/** Whether `result` is a list of changes that lie in a text of this length, and apart from each other. */
function fits(result: unknown, length: number): boolean {
  if (!Array.isArray(result)) return false;
  const isChange = (change: Partial<TextChange> | null): boolean =>
    Number.isInteger(change?.from) && Number.isInteger(change?.to) && typeof change?.insert === 'string';
  if (!result.every(isChange)) return false;
  const sorted = (result as TextChange[]).toSorted((a, b) => a.from - b.from || a.to - b.to);
  return sorted.every(({ from, to }, index) => (sorted[index - 1]?.to ?? 0) <= from && from <= to && to <= length);
}

async function changesFor(
  document: TextDocument,
  list: Contributions<Formatter>,
  range: FormatRequest['range'],
  timeLimit: number,
): Promise<readonly TextChange[]> {
  const { state } = document;
  const accepts = (result: unknown): boolean => result === null || fits(result, state.doc.length);
  const claimants = formattersOf(document, list);
  for (const formatter of claimants) {
    const controller = new AbortController();
    const request = { range, indent: state.facet(indentUnit), tabSize: state.tabSize, signal: controller.signal };
    const ask = async () => (await formatter.format(document, request)) ?? null;
    const changes = await list
      .request(formatter, ask, { what: 'A formatter', accepts, timeLimit })
      .finally(() => controller.abort());
    if (document.state.doc !== state.doc) throw new Error('it was edited meanwhile');
    if (changes) return changes;
  }
  if (range) throw new Error('no formatter takes a part of it');
  throw new Error(
    claimants.length > 0 ? 'its formatter gave no answer' : 'there is no formatter for this kind of file',
  );
}

/** Lays a document out. If that fails, the error says why, and nothing has changed. */
export async function formatDocument(
  document: TextDocument,
  list: Contributions<Formatter>,
  { ranges, timeLimit = 60_000 }: FormatOptions = {},
): Promise<void> {
  const changes: TextChange[] = [];
  for (const range of ranges ?? [undefined]) {
    // Two selections on one line may both bring the changes to that line.
    const done = changes.reduce((end, { to }) => Math.max(end, to), -1);
    for (const change of await changesFor(document, list, range, timeLimit))
      if (change.from > done) changes.push(change);
  }
  const transaction = layoutTransaction(document.state, changes);
  if (transaction) document.dispatch(transaction);
}
