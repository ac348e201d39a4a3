import { insertCompletionText, pickedCompletion, snippet } from '@codemirror/autocomplete';
import type { Completion, CompletionContext, CompletionResult, CompletionSource } from '@codemirror/autocomplete';
import type { EditorState, Transaction, TransactionSpec } from '@codemirror/state';
import type { TextChange } from '@shoal/core';
import type { CompletionItem } from 'vscode-languageserver-protocol';
import { renderMarkup } from '../../markdown.js';
import type { Served } from '../client.js';
import { codeBlock, documentationMarkup } from '../documentation.js';
import { spanOf } from '../positions.js';
import { templateOf } from '../snippet-syntax.js';
import type { Snapshot } from '../synced-file.js';

interface Target {
  readonly state: EditorState;
  dispatch(transaction: Transaction): void;
}

/** An item, and the version of the text that its places are in. */
interface PlacedItem {
  readonly item: CompletionItem;
  readonly snapshot: Snapshot;
}

/** CodeMirror's type for each of the protocol's kinds, which count from 1. */
const types =
  'text text method function class property variable class interface namespace property constant constant enum keyword text constant text variable text constant constant class variable keyword type'.split(
    ' ',
  );
const word = /^[\p{L}\p{N}_$]*$/u;
const wordEnd = /[\p{L}\p{N}_$]*$/u;
const mostItems = 10_000;
const timeLimit = 10_000;

/** Edits elsewhere, such as an import, at their places of now. */
function extraChanges({ item, snapshot }: PlacedItem): TextChange[] {
  return (item.additionalTextEdits ?? []).map(({ range, newText }) => ({
    ...snapshot.spanNow(range),
    insert: newText,
  }));
}

function insertion(state: EditorState, item: CompletionItem, from: number, to: number): TransactionSpec {
  const text = item.textEdit?.newText ?? item.insertText ?? item.label;
  if (item.insertTextFormat !== 2) return insertCompletionText(state, text, from, to);
  let spec!: TransactionSpec;
  const dispatch = ({ changes, newSelection, effects }: Transaction): void =>
    void (spec = { changes, selection: newSelection, effects });
  snippet(templateOf(text))({ state, dispatch }, null, from, to);
  return spec;
}

/** The word that is being completed: where it starts, and where the cursor was. */
interface Word {
  readonly start: number;
  readonly cursor: number;
}

function optionOf({ client, file }: Served, listed: PlacedItem, { start, cursor }: Word): Completion {
  const { item, snapshot } = listed;
  const edit = item.textEdit;
  const span = edit ? spanOf(snapshot.doc, 'range' in edit ? edit.range : edit.insert) : { from: start, to: cursor };
  // An item may replace more than the word, as one that turns `.` into `?.` does. The list matches on the word alone.
  const lead = span.from < start ? snapshot.doc.sliceString(span.from, start) : '';
  const filterText = item.filterText ?? item.label.trim();
  const label = filterText.startsWith(lead) ? filterText.slice(lead.length) : filterText;
  const displayLabel = item.label.trim() + (item.labelDetails?.detail ?? '');

  let resolved = client.capabilities.completionProvider?.resolveProvider ? undefined : listed;
  let resolving: Promise<PlacedItem> | undefined;
  async function askForMore(): Promise<PlacedItem> {
    const asking = client.quietly(() => client.request('completionItem/resolve', item, { timeLimit }));
    const { sent } = file;
    const more = await asking;
    return (resolved = more ? { item: { ...item, ...more }, snapshot: sent } : listed);
  }
  const resolve = async (): Promise<PlacedItem> => resolved ?? (resolving ??= askForMore());

  function apply(target: Target, completion: Completion, from: number, to: number): void {
    const { state } = target;
    const known = item.additionalTextEdits?.length ? listed : resolved;
    // The server must be asked about the text that the list was made for, so this comes before the insertion.
    const later = known ? undefined : resolve();
    const end = Math.min(state.doc.length, Math.max(to + span.to - cursor, state.selection.main.head));
    const main = insertion(state, item, Math.max(0, from + span.from - start), end);
    const rest = { changes: known ? extraChanges(known) : [], annotations: pickedCompletion.of(completion) };
    target.dispatch(state.update({ ...main, userEvent: 'input.complete', scrollIntoView: true }, rest));
    void client.quietly(async () => {
      const changes = later ? extraChanges(await later) : [];
      // The view may show another document by now.
      if (changes.length > 0 && target.state.doc === file.doc) target.dispatch(target.state.update({ changes }));
      const { command } = resolved?.item ?? item;
      if (!command || !client.capabilities.executeCommandProvider?.commands.includes(command.command)) return;
      await client.request('workspace/executeCommand', {
        command: command.command,
        arguments: command.arguments ?? [],
      });
    });
  }

  async function info(): Promise<HTMLElement | null> {
    const { detail = '', documentation } = (await resolve()).item;
    const markup = [...codeBlock(detail), ...documentationMarkup(documentation)];
    return markup.length > 0 ? renderMarkup(markup) : null;
  }

  return {
    label,
    ...(displayLabel !== label && { displayLabel }),
    ...(typeof item.labelDetails?.description === 'string' && { detail: item.labelDetails.description }),
    type: types[item.kind ?? 0] ?? 'text',
    sortText: String(item.sortText ?? label),
    boost: item.preselect ? 2 : 1,
    apply,
    info: async () => (await client.quietly(info)) ?? null,
  };
}

/** The list has matched the label, so the marks move to where that stands in what is shown. */
function getMatch({ label, displayLabel = label }: Completion, matched: readonly number[] = []): number[] {
  const offset = displayLabel.indexOf(label);
  return offset < 0 ? [] : matched.map((index) => index + offset);
}

async function complete(
  served: Served,
  context: CompletionContext,
): Promise<(CompletionResult & { quality: number }) | null> {
  const { client, file } = served;
  const { state, pos, explicit } = context;
  const provider = client.capabilities.completionProvider;
  if (!provider || state.doc !== file.doc) return null;
  const typed = wordEnd.exec(state.sliceDoc(Math.max(0, pos - 100), pos))![0];
  const last = state.sliceDoc(Math.max(0, pos - 1), pos);
  const isTriggered = !explicit && !typed && provider.triggerCharacters?.includes(last) === true;
  if (!explicit && !isTriggered && !/^\D/.test(typed)) return null;

  const controller = new AbortController();
  context.addEventListener('abort', () => controller.abort());
  const trigger = isTriggered ? ({ triggerKind: 2, triggerCharacter: last } as const) : ({ triggerKind: 1 } as const);
  const params = { ...file.placeOf(pos), context: trigger };
  const asking = client.request('textDocument/completion', params, { signal: controller.signal, timeLimit });
  const snapshot = file.sent;
  const answer = await asking;
  if (!answer) return null;
  const { items, isIncomplete } = Array.isArray(answer) ? { items: answer, isIncomplete: false } : answer;
  const start = pos - typed.length;
  const initial = typed.slice(0, 1).toLowerCase();
  const isCut = items.length > mostItems;
  const kept = isCut
    ? items.filter(({ label, filterText = label }) => filterText.toLowerCase().startsWith(initial))
    : items;
  return {
    from: start,
    options: kept.slice(0, mostItems).map((item) => optionOf(served, { item, snapshot }, { start, cursor: pos })),
    getMatch,
    // Where several sources offer one name, the list keeps that of the highest quality.
    quality: 90,
    ...(!isIncomplete && !isCut && { validFor: word }),
  };
}

/** The server's completions, for as long as `current` gives a server. */
export function completionSource(current: () => Served | undefined): CompletionSource {
  return async (context) => {
    const served = current();
    return (await served?.client.quietly(() => complete(served, context))) ?? null;
  };
}
