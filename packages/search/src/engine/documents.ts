import { isolateHistory } from '@codemirror/commands';
import { EditorSelection, type ChangeSet, type EditorState, type Text, type Transaction } from '@codemirror/state';
import { counted } from '@shoal/text/wording';
import { changesOf } from './changes.js';
import { createGuard, type Guard } from './guard.js';
import { findEdits, type Edits, type Piece } from './matching.js';
import type { Replacement } from './query.js';
import { piecesOf, rangesOf, type Range, type Scope } from './scope.js';
import { isSurelyBrief } from './time-limit.js';

/** What can be edited: a Shoal document, or a CodeMirror `EditorView`. */
export interface Editable {
  /** For error messages. */
  readonly name?: string;
  readonly state: EditorState;
  /** A search for this line ending finds the `\n` that stands for it in `state`. */
  readonly format?: { readonly lineEnding: '\n' | '\r\n' | '\r' };
  /** Then the text between two matches is never rewritten, however many there are. */
  readonly hasMixedLineEndings?: boolean;
  dispatch(transaction: Transaction): void;
}

/** The options of {@link replaceInDocuments}. */
export interface ReplaceOptions {
  /** The default is `document`. */
  readonly scope?: Scope | undefined;
  readonly signal?: AbortSignal | undefined;
}

/** What a replacement did. */
export interface Replaced {
  /** How many matches were replaced. */
  readonly count: number;
  /** How many documents had a match. */
  readonly documents: number;
}

/** The edits for one document, worked out for the text `doc` and not yet made. */
export interface Plan extends Edits {
  readonly document: Editable;
  readonly doc: Text;
  readonly pieces: readonly Piece[];
}

/** The line ending that a search may name besides `\n`. */
export function lineEndingOf({ format, hasMixedLineEndings }: Editable): Replacement['lineEnding'] {
  return hasMixedLineEndings && format?.lineEnding === '\n' ? '\r\n' : format?.lineEnding;
}

/** With mixed line ends each match is a change of its own, which takes far more memory. */
const mostSeparateEdits = 2_000_000;

export async function planEdits(
  guard: Guard,
  document: Editable,
  replacement: Replacement,
  {
    ranges,
    starts,
    signal,
  }: { ranges: readonly Range[]; starts?: ReadonlySet<number> | undefined; signal?: AbortSignal | undefined },
): Promise<Plan> {
  const { doc } = document.state;
  const pieces = piecesOf(doc, ranges);
  const query = { ...replacement, lineEnding: lineEndingOf(document) ?? replacement.lineEnding };
  signal?.throwIfAborted();
  // Copying a text to the worker takes about as long as finding a plain word in it.
  const edits = isSurelyBrief(pieces, query)
    ? findEdits(pieces, query, starts)
    : await guard.call('findEdits', [pieces, query, starts], { signal });
  if (document.hasMixedLineEndings && edits.count > mostSeparateEdits) {
    const most = mostSeparateEdits.toLocaleString('en');
    throw new RangeError(`more than ${most} matches cannot be replaced at once in a file with mixed line ends`);
  }
  return { document, doc, pieces, ...edits };
}

/** Like `selection.map`, except that a selection takes in what is put at its ends. */
export function widenThrough({ ranges, mainIndex }: EditorSelection, changes: ChangeSet): EditorSelection {
  let last = 0;
  const mapped = ranges.map((range) => {
    if (range.empty) return range.map(changes);
    const from = Math.max(last, changes.mapPos(range.from, -1));
    last = changes.mapPos(range.to, 1);
    return range.head < range.anchor ? EditorSelection.range(last, from) : EditorSelection.range(from, last);
  });
  return EditorSelection.create(mapped, mainIndex);
}

/** Edits all of the documents, or none. */
export function applyPlans(plans: readonly Plan[]): Replaced {
  const stale = plans.find(({ document, doc }) => document.state.doc !== doc);
  if (stale) throw new Error(`${stale.document.name ?? 'the text'} changed in the meantime, so nothing was replaced`);
  for (const plan of plans) {
    const { state } = plan.document;
    const cursors = state.selection.ranges.flatMap(({ from, to }) => [from, to]);
    const changes = changesOf(plan.doc, plan.pieces, plan, plan.document.hasMixedLineEndings ? undefined : cursors);
    if (changes.empty) continue;
    const selection = widenThrough(state.selection, changes);
    plan.document.dispatch(
      state.update({ changes, selection, userEvent: 'input.replace.all', annotations: isolateHistory.of('full') }),
    );
  }
  return tally(plans);
}

export function tally(plans: readonly Plan[]): Replaced {
  const matched = plans.filter(({ count }) => count > 0);
  return { count: matched.reduce((sum, { count }) => sum + count, 0), documents: matched.length };
}

let sharedGuard: Guard | undefined;

/**
 * Replaces every match, as one undo step in each document. For "all open files", pass them all.
 * A search that may take long runs in a worker. After any error no document has changed: the code is `EPATTERN` for a search or
 * replacement that cannot be honoured, and `ETIMEDOUT` for a pattern that ran away, which is stopped within 5 seconds
 * in a text of up to 12 MB.
 */
export async function replaceInDocuments(
  documents: readonly Editable[],
  replacement: Replacement,
  { scope = 'document', signal }: ReplaceOptions = {},
): Promise<Replaced> {
  sharedGuard ??= createGuard();
  const plans: Plan[] = [];
  for (const document of documents) {
    const ranges = rangesOf(scope, document.state.doc, document.state.selection);
    plans.push(await planEdits(sharedGuard, document, replacement, { ranges, signal }));
  }
  return applyPlans(plans);
}

export function describeCount({ count, documents }: Replaced): string {
  return `${counted(count, 'match', 'matches')}${documents > 1 ? ` in ${documents} files` : ''}`;
}

/** Says what was done, as in "Replaced 12 matches in 3 files". */
export function describeReplaced(replaced: Replaced): string {
  return replaced.count === 0 ? 'No matches' : `Replaced ${describeCount(replaced)}`;
}
