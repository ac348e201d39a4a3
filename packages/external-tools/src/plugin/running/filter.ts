import { isolateHistory } from '@codemirror/commands';
import { ChangeSet, EditorSelection, type ChangeDesc, type EditorState, type Text } from '@codemirror/state';
import type { Processes, TextDocument } from '@shoal/core';
import { decodeText } from '@shoal/text';
import type { ParsedCommand } from '../../engine/commands/command.js';
import { textChanges } from '../../engine/text-changes.js';
import type { Tool } from '../../engine/tools.js';
import type { Invocation } from './invocation.js';

export interface FilterJob {
  readonly processes: Processes;
  readonly invocation: Invocation;
  readonly output: NonNullable<ParsedCommand['output']>;
  readonly target: Tool['target'];
  readonly document: TextDocument;
  readonly signal: AbortSignal;
  isOpen(): boolean;
}

/** Only `applied` changes the text. `outdated` means that it was edited or closed meanwhile. */
export type FilterOutcome = { readonly messages: string } & (
  | { readonly kind: 'applied' | 'unchanged' }
  | { readonly kind: 'failed'; readonly reason: string }
  | { readonly kind: 'outdated'; readonly result: string }
);

interface Replacement {
  readonly from: number;
  readonly to: number;
  readonly old: string;
  readonly result: string;
}

/** Of a program's messages, only so many bytes are kept. */
const longestMessages = 1_000_000;

function join(chunks: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return bytes;
}

/** As the editor holds text, with `\n` for each line end. A byte that is not UTF-8 survives. */
function textOf(bytes: Uint8Array, keepsMark = false): string {
  const { text, byteOrderMark } = decodeText(bytes, 'utf-8');
  return (keepsMark && byteOrderMark ? '\ufeff' : '') + (text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text);
}

async function runOnce({ processes, invocation, output, signal }: FilterJob, input: string) {
  const piped: Uint8Array[] = [];
  const said: Uint8Array[] = [];
  const ended = await processes.run(
    invocation.request(() => input),
    { signal, onOutput: (bytes, stream) => (stream === output ? piped : said).push(bytes) },
  );
  const reason = invocation.complaintAbout(ended);
  const bytes = reason ? undefined : output === 'stdout' ? join(piped) : ended.files[output];
  const result = bytes && textOf(bytes, input.startsWith('\ufeff'));
  return { reason, result, messages: textOf(join(said).subarray(0, longestMessages)) };
}

/** The same line and column in another text, as near as it has them. */
function samePlace(offset: number, from: Text, to: Text): number {
  const old = from.lineAt(offset);
  const line = to.line(Math.min(old.number, to.lines));
  const place = line.from + Math.min(offset - old.from, line.length);
  return /[\udc00-\udfff]/.test(line.text[place - line.from] ?? '') && place > line.from ? place - 1 : place;
}

function selectionAfter(
  state: EditorState,
  changes: ChangeSet,
  replacements: readonly Replacement[],
  isWhole: boolean,
) {
  const doc = isWhole ? changes.apply(state.doc) : undefined;
  const ranges = state.selection.ranges.map((range) => {
    if (doc)
      return EditorSelection.range(samePlace(range.anchor, state.doc, doc), samePlace(range.head, state.doc, doc));
    if (range.empty || !replacements.some(({ from, to }) => from === range.from && to === range.to))
      return range.map(changes, 1);
    const [from, to] = [changes.mapPos(range.from, -1), changes.mapPos(range.to, 1)];
    return range.head < range.anchor ? EditorSelection.range(to, from) : EditorSelection.range(from, to);
  });
  return EditorSelection.create(ranges, state.selection.mainIndex);
}

/** Runs a filter on each selected range or else on the whole text, and applies all results as one step or none. */
export async function runFilter(job: FilterJob): Promise<FilterOutcome> {
  const { document, target } = job;
  const { doc, selection } = document.state;
  const selected = target === 'selection' ? selection.ranges.filter((range) => !range.empty) : [];
  const inserts = target === 'cursor';
  const isWhole = !inserts && selected.length === 0;
  const { head } = selection.main;
  const ranges = inserts ? [{ from: head, to: head }] : isWhole ? [{ from: 0, to: doc.length }] : selected;

  let edits: ChangeDesc = ChangeSet.empty(doc.length);
  const stopFollowing = document.onTransaction(({ changes }) => (edits = edits.composeDesc(changes)));
  const replacements: Replacement[] = [];
  let messages = '';
  try {
    for (const { from, to } of ranges) {
      const old = doc.sliceString(from, to);
      const { reason, result, messages: more } = await runOnce(job, inserts ? doc.toString() : old);
      messages += more;
      if (reason) return { kind: 'failed', reason, messages };
      if (result === undefined || (result === '' && (inserts || /\S/.test(old))))
        return { kind: 'failed', reason: 'it gave no result', messages };
      // Programs such as sort end their last line, which would split the line that the selection ends in.
      const isMidLine = selected.length > 0 && !old.endsWith('\n') && result.endsWith('\n');
      replacements.push({ from, to, old, result: isMidLine ? result.slice(0, -1) : result });
    }
  } finally {
    stopFollowing();
  }
  if (job.signal.aborted) return { kind: 'failed', reason: 'it was cancelled', messages };

  const { state } = document;
  const moved = replacements.map((replacement) => {
    const from = isWhole ? 0 : edits.mapPos(replacement.from, 1);
    return { ...replacement, from, to: isWhole ? state.doc.length : Math.max(from, edits.mapPos(replacement.to, -1)) };
  });
  const isEdited = state.doc !== doc && moved.some(({ from, to, old }) => state.sliceDoc(from, to) !== old);
  if (isEdited || !job.isOpen())
    return { kind: 'outdated', result: moved.map(({ result }) => result).join('\n'), messages };

  const apart = document.hasMixedLineEndings;
  const changes = state.changes(moved.map(({ from, old, result }) => textChanges(old, result, from, { apart })));
  if (changes.empty) return { kind: 'unchanged', messages };
  document.dispatch({
    changes,
    selection: selectionAfter(state, changes, moved, isWhole),
    userEvent: 'input.filter',
    annotations: isolateHistory.of('full'),
    filter: false,
  });
  return { kind: 'applied', messages };
}
