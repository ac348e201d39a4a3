import { foldNodeProp, matchBrackets, syntaxTree } from '@codemirror/language';
import type { EditorState } from '@codemirror/state';
import { NodeProp, type SyntaxNode } from '@lezer/common';
import { parsedWhole } from './whole-tree.js';

/** A part of the text. */
export interface TextRange {
  readonly from: number;
  readonly to: number;
}

/** The `blocks` language data: the parts of a text that have a start and an end. */
export interface Blocks {
  /** What folding each block would hide, by the blocks' names. */
  foldable(this: void, state: EditorState): Map<string, TextRange[]>;
  /** The start or end of a block that touches `position`, and then its other end, if it has one. */
  endsAt(this: void, state: EditorState, position: number): readonly TextRange[];
}

const bracketNames: Readonly<Record<string, string>> = { '{': 'Braces', '[': 'Brackets', '(': 'Parentheses' };

/** `IfStatement` becomes `If statement`. */
const inWords = (name: string): string => name.replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

/** An element is named by its tag, and a body by what it belongs to. One in brackets also counts among all of its kind. */
function namesOf(state: EditorState, node: SyntaxNode): string[] {
  const start = state.sliceDoc(node.from, node.from + 100);
  if (node.name.endsWith('Element')) return [/^<[^\s<>/]*/.exec(start)?.[0] ?? 'Element'];
  if (node.name.endsWith('Comment')) return ['Comment'];
  const isBody = /(Block|Body|DeclarationList)$/.test(node.name) && node.parent && !node.parent.type.isTop;
  const bracketName = bracketNames[start.charAt(0)];
  return [inWords(isBody ? node.parent!.name : node.name), ...(bracketName ? [bracketName] : [])];
}

const foldOf = (state: EditorState, node: SyntaxNode): TextRange | undefined =>
  node.type.prop(foldNodeProp)?.(node, state) ?? undefined;

/** Unlike a cursor, this also enters a tree that is laid over a node, as a page's HTML is over its PHP. */
function visitNodes(top: SyntaxNode, visit: (node: SyntaxNode) => void): void {
  top.cursor().iterate((reference) => {
    if (reference.type.prop(foldNodeProp)) visit(reference.node);
    const overlay = reference.tree?.prop(NodeProp.mounted)?.overlay;
    const inner = overlay && reference.node.enter(reference.from + overlay[0]!.from, 1);
    if (inner?.type.isTop) visitNodes(inner, visit);
  });
}

function foldable(unparsed: EditorState): Map<string, TextRange[]> {
  const state = parsedWhole(unparsed);
  const folds = new Map<string, TextRange[]>();
  visitNodes(syntaxTree(state).topNode, (node) => {
    const fold = foldOf(state, node);
    if (!fold || fold.to <= state.doc.lineAt(fold.from).to) return;
    for (const name of namesOf(state, node)) {
      if (!folds.has(name)) folds.set(name, []);
      folds.get(name)!.push(fold);
    }
  });
  return folds;
}

function bracketsAt(state: EditorState, position: number): TextRange[] | undefined {
  const config = { maxScanDistance: 1_000_000 };
  const match =
    matchBrackets(state, position, -1, config) ??
    (position > 0 ? matchBrackets(state, position - 1, 1, config) : null) ??
    matchBrackets(state, position, 1, config) ??
    (position < state.doc.length ? matchBrackets(state, position + 1, -1, config) : null);
  return match?.matched && match.end ? [match.start, match.end] : undefined;
}

/** What stays in sight when a node is folded are its two ends: an element's tags, or a comment's markers. */
function foldEndsAt(state: EditorState, position: number, side: -1 | 1): TextRange[] | undefined {
  for (let node: SyntaxNode | null = syntaxTree(state).resolveInner(position, side); node; node = node.parent) {
    const fold = node.name.endsWith('Tag') ? undefined : foldOf(state, node);
    if (!fold || fold.to >= node.to) continue;
    const opening = { from: node.from, to: fold.from };
    const closing = { from: fold.to, to: node.to };
    const character = side < 0 ? position - 1 : position;
    if (character < opening.to) return [opening, closing];
    return character >= closing.from ? [closing, opening] : undefined;
  }
  return undefined;
}

function endsAt(unparsed: EditorState, position: number): TextRange[] {
  const state = parsedWhole(unparsed);
  const brackets = bracketsAt(state, position);
  // The other end of a tag is its whole partner, not its own angle bracket or the partner's name.
  if (brackets && /^[$#]?[()[\]{}]$/.test(state.sliceDoc(brackets[0]!.from, brackets[0]!.to))) return brackets;
  return foldEndsAt(state, position, -1) ?? foldEndsAt(state, position, 1) ?? brackets ?? [];
}

/** The blocks of a language that declares none: the nodes of its tree that can fold, and its brackets. */
export const treeBlocks: Blocks = { foldable, endsAt };
