import {
  pickedCompletion,
  snippet,
  startCompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete';
import { EditorSelection, type EditorState } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import type { Definition } from '../reading/definition.js';
import { identifierNames } from './identifiers.js';
import { callTemplateOf, takesSemicolon } from './call-template.js';
import { closesTags, candidatesOf, type Candidate } from './candidates.js';
import type { Block } from '../scanning/outline.js';
import { referenceOf, renderReference } from './reference.js';
import { scannedNearby, scannedText, type ScannedText } from '../scanning/scanned-text.js';
import { meets } from '../scanning/stack.js';

/** How far back the text that is being completed may begin. */
const longestPrefix = 60;

/** The closing tag of a block, if it has one. */
function closingTagOf(text: ScannedText, { item: { role, element }, from }: Block): string | undefined {
  const { options } = text.definition;
  const hasOne =
    role === 'tag' ? !options.flag(element, 'no_close') : options.flag(element, 'tagclose_from_blockstack');
  return hasOne ? `</${text.doc.sliceString(from, text.matchAt(from)!.to).replace(/^<|>$/g, '')}>` : undefined;
}

/** The innermost open block that has a closing tag, and that tag. */
function openTagAt(text: ScannedText, position: number): { block: Block; closing: string } | undefined {
  for (let block = text.at(position).blocks; block; block = block.below) {
    const closing = closingTagOf(text, block);
    if (closing) return { block, closing };
    if (block.item.role !== 'tag') break;
  }
  return undefined;
}

/** Right after the `>` of an opening tag, its closing tag, with the cursor left in between. */
function closingCandidate(text: ScannedText, cursor: number): Candidate | undefined {
  const { definition, doc } = text;
  if (doc.sliceString(cursor - 1, cursor) !== '>' || !closesTags(definition.options)) return undefined;
  const open = openTagAt(text, cursor);
  // The `>` of `/>` or of a closing tag closes a block, and that of a tag without a closing one is in another block.
  const match = text.matchAt(cursor - 1);
  const isItsEnd = open && match && match.blocks === open.block && !match.pattern.endsBlock;
  return isItsEnd && text.at(match.from).frame !== match.frame
    ? { text: open.closing, backUp: open.closing.length }
    : undefined;
}

/** What the text from `from` to the cursor can become, in the context where it begins. */
function candidatesFrom(state: EditorState, text: ScannedText, from: number, cursor: number): Candidate[] {
  const { definition } = text;
  const { frame, blocks } = text.at(from);
  const { symbols, element } = frame.item;
  const isBoundary = [from - 1, from].some(
    (at) => at < cursor && `${symbols}\n`.includes(state.sliceDoc(Math.max(0, at), at + 1)),
  );
  const match = text.matchAt(from);
  if (match ? match.from < from : !isBoundary && text.matchAt(from - 1)?.to !== from) return [];

  const typed = state.sliceDoc(from, cursor);
  // After `<a `, the tag's attributes are wanted, not a longer spelling of the tag.
  if (/\s/.test(typed) && text.at(from + typed.search(/\s/)).frame !== frame) return [];
  const lowerTyped = typed.toLowerCase();
  const anyCase = element && definition.options.flag(element, 'autocomplete_case_insens');
  const closing = openTagAt(text, from)?.closing;
  return [
    ...(closing && frame.item.element ? [{ text: closing }] : []),
    ...candidatesOf(definition, frame.item),
    ...identifierNames(state, definition, frame.item, cursor).map((name) => ({ text: name })),
  ].filter(
    ({ text: candidate, pattern, condition }: Candidate) =>
      (anyCase || pattern?.ignoreCase
        ? candidate.slice(0, typed.length).toLowerCase() === lowerTyped
        : candidate.startsWith(typed)) &&
      // A value has three spellings, of which one is enough until the user has begun another.
      (typed || pattern?.role !== 'value' || candidate.startsWith('"')) &&
      (!condition || meets(condition, definition, frame, blocks)),
  );
}

function insert(view: EditorView, candidate: Candidate, completion: Completion, from: number, to: number): void {
  const { state } = view;
  const line = state.doc.lineAt(from);
  const isStatement = takesSemicolon(state.sliceDoc(line.from, from), state.sliceDoc(to, line.to));
  const cut = Number(candidate.text.endsWith(');') && !isStatement);
  const text = candidate.text.slice(0, candidate.text.length - cut);
  const backUp = Math.max(0, (candidate.backUp ?? 0) - cut);
  const template = callTemplateOf(text);
  if (template) return snippet(template)(view, completion, from, to);
  const typed = state.sliceDoc(from, to);
  const isQuoted = /^(["']).*\1$/.test(text);
  const edits = state.changeByRange((range) => {
    const start = range.from - typed.length;
    if (start < 0 || state.sliceDoc(start, range.from) !== typed) return { range };
    const lineBreak = `\n${/^[ \t]*/.exec(state.doc.lineAt(start).text)![0]}`;
    const indented = (part: string): string => part.replaceAll('\n', lineBreak);
    const hasQuote = isQuoted && typed !== '' && state.sliceDoc(range.to, range.to + 1) === text[0];
    return {
      changes: { from: start, to: range.to + Number(hasQuote), insert: indented(text) },
      range: EditorSelection.cursor(start + indented(text.slice(0, Math.max(0, text.length - backUp))).length),
    };
  });
  view.dispatch(edits, {
    scrollIntoView: true,
    userEvent: 'input.complete',
    annotations: pickedCompletion.of(completion),
  });
  if (candidate.leadsOn) startCompletion(view);
}

function completionOf(definition: Definition, candidate: Candidate): Completion {
  const reference = candidate.pattern && referenceOf(definition, candidate.pattern);
  return {
    label: candidate.text,
    displayLabel: candidate.text.replaceAll('\n', '↵'),
    apply: (view, completion, from, to) => insert(view, candidate, completion, from, to),
    ...(reference && { info: () => renderReference(reference) }),
  };
}

/** The closing tag first, the rest by name, and each text once. The candidates of one pattern keep their order. */
function inListOrder(candidates: readonly Candidate[]): Candidate[] {
  const seen = new Set<string>();
  return candidates
    .filter(({ text }) => !seen.has(text) && seen.add(text))
    .map((candidate) => ({
      candidate,
      name: candidate.text.startsWith('</') ? '' : /^\W*[\w.:-]*/.exec(candidate.text)![0].toLowerCase(),
    }))
    .sort((a, b) => Number(a.name > b.name) - Number(a.name < b.name))
    .map(({ candidate }) => candidate);
}

/** Completes the longest text before the cursor that begins something. */
export function completeFromDefinition({ state, pos: cursor, explicit }: CompletionContext): CompletionResult | null {
  const text = (explicit ? scannedText : scannedNearby)(state, cursor + 1);
  if (!text?.definition.options.isOn('load_completion')) return null;
  const closing = closingCandidate(text, cursor);
  const first = closing ? cursor : Math.max(state.doc.lineAt(cursor).from, cursor - longestPrefix);
  for (let from = first; from < cursor || (from === cursor && (explicit || closing)); from++) {
    const found = closing ? [closing] : candidatesFrom(state, text, from, cursor);
    const typed = state.sliceDoc(from, cursor);
    const isWritten = (candidate: Candidate): boolean =>
      state.sliceDoc(from, from + candidate.text.length) === candidate.text;
    if (found.every(isWritten)) continue;
    const options = inListOrder(found).map((candidate) => completionOf(text.definition, candidate));
    return { from, options, filter: false, getMatch: () => [0, typed.length] };
  }
  return null;
}
