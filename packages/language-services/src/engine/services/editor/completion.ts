import { insertCompletionText, pickedCompletion, snippet, startCompletion } from '@codemirror/autocomplete';
import type { Completion, CompletionContext, CompletionSource } from '@codemirror/autocomplete';
import type { EditorState, Transaction, TransactionSpec } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { documentationMarkup } from '../../lsp/documentation.js';
import { templateOf } from '../../lsp/snippet-syntax.js';
import { renderMarkup } from '../../markdown.js';
import type { Suggestion } from '../answers.js';
import { isJson, isPage, type Dialect } from '../dialects.js';
import { addClosers } from './closers.js';
import { timeLimit, type Served } from './served.js';
import { siteSuggestions } from './site.js';

/** What the text before the cursor ends with when the list opens unasked. */
const triggers = {
  page: /(?:[\p{L}\p{N}_/-]|<|=["']|="#|\(["']?|&|[a-z]: ?|\.\.?\/)$/u,
  style: /(?:[\p{L}_@$!/-]|[\p{L}_-]\d+|[a-z]: ?|::|\(["']?|@\w+ ["'])$/u,
  json: /[\p{L}"]$/u,
};
const triggerOf = (dialect: Dialect): RegExp => triggers[isPage(dialect) ? 'page' : isJson(dialect) ? 'json' : 'style'];

/** Writes a snippet, and marks the closers that it leaves right behind the cursor. */
function insertion(state: EditorState, text: string, from: number, to: number): TransactionSpec {
  let made!: Transaction;
  snippet(templateOf(text))({ state, dispatch: (transaction) => (made = transaction) }, null, from, to);
  const { changes, newSelection, newDoc, effects } = made;
  const cursor = newSelection.main.to;
  // A snippet is written at one cursor only, and plain text at all of them.
  if (state.selection.ranges.length > 1 && newSelection.main.from === changes.mapPos(to, 1))
    return insertCompletionText(state, newDoc.sliceString(from, cursor), from, to);
  const [written] = /^["'>);]*/.exec(newDoc.sliceString(cursor, Math.max(cursor, changes.mapPos(to, 1))))!;
  const closers = addClosers.of(Array.from(written, (_, index) => cursor + index));
  return {
    changes,
    selection: newSelection,
    effects: [...effects, closers],
    scrollIntoView: true,
    userEvent: 'input.complete',
  };
}

/** `beyond` is how much of the text behind the cursor it replaces. */
function optionOf(item: Suggestion, closer: string, beyond: number): Completion {
  const { label, type, detail, documentation, sortText, isRare, continues } = item;
  function apply(view: EditorView, completion: Completion, from: number, to: number): void {
    const { state } = view;
    const plain = item.snippet ?? label.replace(/[$}\\]/g, '\\$&');
    const isSiteName = item.snippet === undefined || type === 'file' || type === 'folder';
    const text = isSiteName ? `${plain}$0${closer}` : plain;
    let end = Math.min(state.doc.length, to + beyond);
    if (type === 'folder' && state.sliceDoc(end, end + 1) === '/') end++;
    view.dispatch(state.update({ ...insertion(state, text, from, end), annotations: pickedCompletion.of(completion) }));
    if (continues && view instanceof EditorView) startCompletion(view);
  }
  return {
    label,
    type,
    apply,
    boost: isRare ? 1 : 2,
    ...(detail && { detail }),
    ...(sortText && { sortText: sortText + label }),
    ...(documentation && { info: () => renderMarkup(documentationMarkup(documentation)) }),
  };
}

export function completionSource({ client, dialect, site, report }: Served): CompletionSource {
  async function ask({ state, pos }: CompletionContext) {
    const found = await client
      .about(state.doc, (text) => client.call('complete', [text, dialect, pos], { timeLimit }))
      .catch(report);
    if (!found) return null;
    const around = site();
    const items = [...found.items, ...(around ? await siteSuggestions(around, found) : [])];
    if (items.length === 0) return null;
    const start = state.sliceDoc(found.from, pos);
    return {
      from: found.from,
      // These tell Shoal's list to prefer this source, and whether any other makes sense here.
      quality: 80,
      exclusive: !found.admitsOthers,
      options: items.map((item) => optionOf(item, found.closer ?? '', Math.max(0, found.to - pos))),
      // The units of a number are made for that very number.
      validFor: (typed: string) =>
        typed.startsWith(start) &&
        /^[\p{L}\p{N}_-]*$/u.test(typed.slice(start.length)) &&
        (!!found.files || !/^-?\.?\d/.test(typed)),
    };
  }
  return (context) => {
    const { state, pos, explicit } = context;
    return explicit || triggerOf(dialect).test(state.sliceDoc(Math.max(0, pos - 12), pos)) ? ask(context) : null;
  };
}
