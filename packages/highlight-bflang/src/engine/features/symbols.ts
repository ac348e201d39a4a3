import type { EditorState } from '@codemirror/state';
import type { DocumentSymbol, SymbolKind } from '@shoal/highlight/extend';
import { scannedText, type ScannedText } from '../scanning/scanned-text.js';

/** How far from a name the brace of its body may stand. */
const reach = 400;
/** Keywords that a name follows, even where a definition does not say so. */
const namingKeyword = /^(?:function|func|fn|def|sub|class|interface|trait)$/;

/** A definition says only that a keyword is followed by a name, so the keyword has to tell what the name is. */
function kindAfter(keyword: string): SymbolKind | undefined {
  if (/class|struct|interface|trait|enum/i.test(keyword)) return 'class';
  if (/namespace|module|package/i.test(keyword)) return 'namespace';
  return /\b(?:var|let|const|my|our|local|dim|set)\b/i.test(keyword) ? undefined : 'function';
}

/** The end of the block that the brace at a position opens. */
function endOfBraces(text: ScannedText, position: number): number | undefined {
  const { block, pattern } = text.matchAt(position) ?? {};
  return pattern?.startsBlock && block ? (block.closedAt ?? text.doc.length - 1) + 1 : undefined;
}

function namedIn(text: ScannedText, index: number): DocumentSymbol[] {
  const { doc, definition } = text;
  return text.matchesOf(index).flatMap(({ pattern: { source, element }, from, to: end }) => {
    const isNaming = namingKeyword.test(source) || definition.options.number(element, 'identifier_mode') === 1;
    const kind = isNaming && kindAfter(source);
    const head = kind && /^([ \t&*]+)([\p{L}_$][\p{L}\d_$]*)([^{};]*\{)?/u.exec(doc.sliceString(end, end + reach));
    if (!head) return [];
    // A colon at the end of a line starts an indented body, so a brace further on belongs to something else.
    const hasBraces = head[3] !== undefined && !/:[ \t]*\n/.test(head[3]);
    const to = (hasBraces ? endOfBraces(text, end + head[0].length - 1) : undefined) ?? doc.lineAt(end).to;
    return { name: head[2]!, kind, from, to, nameFrom: end + head[1]!.length };
  });
}

function rulesIn(text: ScannedText, index: number): DocumentSymbol[] {
  return text.matchesOf(index).flatMap(({ from: brace, to: end }) => {
    const to = end === brace + 1 && text.doc.sliceString(brace, end) === '{' && endOfBraces(text, brace);
    const before = to ? text.doc.sliceString(Math.max(0, brace - reach), brace) : '';
    const selector = before
      .split(/[{};]|\*\//)
      .at(-1)!
      .trimStart();
    if (!to || !selector) return [];
    return { name: selector.replace(/\s+/g, ' ').trim(), kind: 'rule', from: brace - selector.length, to };
  });
}

/** The `symbols` language data: the names that follow a definition's keywords, or the rules of a style sheet. */
export function symbolsOf(state: EditorState): DocumentSymbol[] {
  const text = scannedText(state);
  if (!text) return [];
  text.followBlocks(text.tree.length);
  const find = /^(?:s?css|less)$/i.test(text.definition.name) ? rulesIn : namedIn;
  return text.tree.children.flatMap((_, index) => find(text, index));
}
