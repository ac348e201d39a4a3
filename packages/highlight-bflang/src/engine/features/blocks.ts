import { bracketMatching, foldService, forceParsing } from '@codemirror/language';
import { StateField, type EditorState, type Extension, type StateCommand } from '@codemirror/state';
import { Decoration, EditorView, ViewPlugin, type DecorationSet } from '@codemirror/view';
import { jumpToOtherEnd, setBlocksFolded, type TextRange } from '@shoal/highlight/navigation';
import type { Definition } from '../reading/definition.js';
import type { Pattern } from '../reading/model.js';
import type { Block } from '../scanning/outline.js';
import { scannedText, type ScannedText } from '../scanning/scanned-text.js';

export type { TextRange };

/** How far ahead the end of a block is looked for at each keystroke. A text that is no longer is parsed whole for that. */
const reach = 1_000_000;

/** A key waits for the parse of a text up to this length. A longer one is parsed to its end in the next pause. */
const longestAwaited = 50_000;
const pause = 400;

const wasEdited = StateField.define({ create: () => false, update: (was, { docChanged }) => was || docChanged });

const parseInPauses = ViewPlugin.define((view) => {
  let timer: ReturnType<typeof setTimeout> | undefined;
  return {
    update({ docChanged, state: { doc } }) {
      if (!docChanged) return;
      clearTimeout(timer);
      if (doc.length > longestAwaited && doc.length <= reach)
        timer = setTimeout(() => forceParsing(view, doc.length), pause);
    },
    destroy: () => clearTimeout(timer),
  };
});

function textWithEnds(state: EditorState, position: number): ScannedText | undefined {
  const limit = state.field(wasEdited, false) ? longestAwaited : reach;
  const text = scannedText(state, state.doc.length <= limit ? Infinity : undefined);
  text?.followBlocks(position + reach);
  return text;
}

/** Its `block_name`, or else its pattern. */
export const blockNameOf = ({ options }: Definition, { element, source }: Pattern): string =>
  options.text(element, 'block_name') ?? source;

function foldOf(text: ScannedText, block: Block): TextRange | undefined {
  const { definition, doc } = text;
  const { from, closedAt = 0, item } = block;
  const lineEnd = doc.lineAt(from).to;
  if (closedAt <= lineEnd || !definition.options.isOn(`${blockNameOf(definition, item)}_foldable`)) return undefined;
  return { from: Math.min(text.openingEndOf(block), lineEnd), to: closedAt };
}

/** The outermost block that opens on a line and can fold. */
function foldOnLine(state: EditorState, lineStart: number, lineEnd: number): TextRange | null {
  const text = textWithEnds(state, lineEnd);
  if (!text || lineEnd === state.doc.length) return null;
  // A pattern that opens a block may take in the line break.
  const { blocks } = text.matchAt(lineEnd)?.pattern.startsBlock ? text.matchAt(lineEnd)! : text.at(lineEnd);
  let outermost: TextRange | undefined;
  for (let block = blocks; block && block.from >= lineStart; block = block.below)
    outermost = foldOf(text, block) ?? outermost;
  return outermost ?? null;
}

/** All blocks that can fold, by name: the `block_name`, or else the pattern that opens them. */
export function foldableBlocks(state: EditorState): Map<string, TextRange[]> {
  const text = scannedText(state, Infinity);
  const folds = new Map<string, TextRange[]>();
  text?.followBlocks(state.doc.length);
  for (const { pattern, block } of text?.matchesAround(0, state.doc.length) ?? []) {
    const fold = pattern.startsBlock && foldOf(text!, block!);
    if (!fold) continue;
    const name = blockNameOf(text!.definition, pattern);
    if (!folds.get(name)?.push(fold)) folds.set(name, [fold]);
  }
  return folds;
}

/** Folds all blocks of one name. The editor needs `codeFolding()` or `foldGutter()`. */
export const foldBlocks = (name: string): StateCommand => setBlocksFolded(name, true);

/** Unfolds all blocks of one name. */
export const unfoldBlocks = (name: string): StateCommand => setBlocksFolded(name, false);

/** The start or end of a block that touches `position`, and then its other end, if it has one. */
export function matchingBlockEnds(state: EditorState, position: number): readonly TextRange[] {
  const text = textWithEnds(state, position);
  if (!text) return [];
  const match = [position - 1, position]
    .map((at) => text.matchAt(at))
    .find((found) => found?.pattern.startsBlock || found?.pattern.endsBlock);
  const block = match ? match.block : text.at(position).blocks;
  // An end that closes nothing.
  if (!block) return match ? [{ from: match.from, to: match.to }] : [];
  if (block.closedAt === undefined) return [];
  const opening = { from: block.from, to: text.openingEndOf(block) };
  if (!match && position > opening.to) return [];
  const closing = { from: block.closedAt, to: text.matchAt(block.closedAt)!.to };
  return match?.from === closing.from ? [closing, opening] : [opening, closing];
}

/** Moves the cursor from the start of a block to its end, or back. */
export const jumpToMatchingBlockEnd: StateCommand = jumpToOtherEnd;

const matching = Decoration.mark({ class: 'cm-matchingBracket' });
const stray = Decoration.mark({ class: 'cm-nonmatchingBracket' });

function markEnds({ state }: EditorView): DecorationSet {
  const { empty, head } = state.selection.main;
  const ends = empty ? matchingBlockEnds(state, head) : [];
  return Decoration.set(
    ends.map(({ from, to }) => (ends.length > 1 ? matching : stray).range(from, to)),
    true,
  );
}

export function blockSupport({ patterns }: Definition): Extension {
  if (!patterns.some(({ startsBlock }) => startsBlock)) return [];
  return [
    wasEdited,
    parseInPauses,
    foldService.of(foldOnLine),
    EditorView.decorations.of(markEnds),
    // Brings the look of the marks, and keeps CodeMirror's own matcher from every bracket: an empty list means its default.
    bracketMatching({ brackets: '\0' }),
  ];
}
