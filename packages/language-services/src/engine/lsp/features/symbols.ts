import type { Text } from '@codemirror/state';
import type { DocumentSymbol, SymbolKind } from '@shoal/highlight/extend';
import type * as lsp from 'vscode-languageserver-protocol';
import type { Served } from '../client.js';
import { offsetAt, spanOf } from '../positions.js';

/** The protocol's numbers for each of our kinds. All others are variables. */
const numbersByKind: readonly [SymbolKind, number[]][] = [
  ['namespace', [1, 2, 3, 4]],
  ['class', [5, 23]],
  ['method', [6, 9, 25]],
  ['property', [7, 8, 20, 22, 24]],
  ['type', [10, 11, 26]],
  ['function', [12]],
];

type Branch = DocumentSymbol & { readonly children: DocumentSymbol[] };

function symbolOf(doc: Text, symbol: lsp.DocumentSymbol | lsp.SymbolInformation): Branch {
  const kind = numbersByKind.find(([, numbers]) => numbers.includes(symbol.kind))?.[0] ?? 'variable';
  const name = symbol.name.trim();
  if ('location' in symbol) return { name, kind, ...spanOf(doc, symbol.location.range), children: [] };
  return {
    name,
    kind,
    detail: symbol.detail?.trim() || undefined,
    ...spanOf(doc, symbol.range),
    nameFrom: offsetAt(doc, symbol.selectionRange.start),
    children: inOrder(doc, symbol.children ?? []),
  };
}

const inOrder = (doc: Text, symbols: readonly (lsp.DocumentSymbol | lsp.SymbolInformation)[]): Branch[] =>
  symbols.map((symbol) => symbolOf(doc, symbol)).sort((a, b) => a.from - b.from || b.to - a.to);

/** Older servers give a flat list, in which only the places tell what lies inside what. */
function nest(symbols: readonly Branch[]): Branch[] {
  const top: Branch[] = [];
  const around: Branch[] = [];
  for (const symbol of symbols) {
    while (around.length > 0 && around.at(-1)!.to < symbol.to) around.pop();
    (around.at(-1)?.children ?? top).push(symbol);
    around.push(symbol);
  }
  return top;
}

export async function symbolsOf({ client, file }: Served, signal: AbortSignal): Promise<DocumentSymbol[] | undefined> {
  if (!client.capabilities.documentSymbolProvider || client.isSilent) return undefined;
  const { doc, uri } = file;
  const answer = await client.request(
    'textDocument/documentSymbol',
    { textDocument: { uri } },
    { signal, timeLimit: 4000 },
  );
  if (!answer?.[0]) return undefined;
  return 'location' in answer[0] ? nest(inOrder(doc, answer)) : inOrder(doc, answer);
}
