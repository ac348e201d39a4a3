/** What a symbol names. It chooses the icon. */
export type SymbolKind =
  'heading' | 'element' | 'rule' | 'namespace' | 'class' | 'type' | 'function' | 'method' | 'property' | 'variable';

/** A named part of a document, at UTF-16 offsets. */
export interface DocumentSymbol {
  readonly name: string;
  readonly kind: SymbolKind;
  /** Shown faintly after the name. */
  readonly detail?: string | undefined;
  /** The whole of the part, with its body. */
  readonly from: number;
  readonly to: number;
  /** Where the cursor goes. The default is `from`. */
  readonly nameFrom?: number | undefined;
  readonly children?: readonly DocumentSymbol[] | undefined;
}

/** A symbol before it has been given its place among the others. A heading has a `level`, which decides where it ends. */
export interface FlatSymbol extends Omit<DocumentSymbol, 'children'> {
  readonly level?: number | undefined;
}

type Open = Omit<FlatSymbol, 'to'> & { to: number; children: Open[] };

/** Makes a text fit for one row of a list. */
export function nameFrom(text: string): string {
  const name = text.replace(/\s+/g, ' ').trim();
  return name.length > 120 ? `${name.slice(0, 120)}…` : name;
}

/** Deeper symbols are listed beside their parents. */
const deepest = 50;

/** Puts each symbol into the one around it. A heading reaches to the next of its level, or to the end of what holds it. */
export function nest(symbols: readonly FlatSymbol[], length: number): DocumentSymbol[] {
  const root: Open = { name: '', kind: 'namespace', from: 0, to: length, children: [] };
  const stack = [root];
  for (const symbol of symbols.toSorted((a, b) => a.from - b.from || b.to - a.to)) {
    const { from, level } = symbol;
    while (stack.length > 1 && stack.at(-1)!.to <= from) stack.pop();
    if (level) while ((stack.at(-1)!.level ?? 0) >= level) stack.pop()!.to = from;
    const parent = stack.at(-1)!;
    const kind = symbol.kind === 'function' && parent.kind === 'class' ? 'method' : symbol.kind;
    const open = { ...symbol, kind, to: level ? parent.to : symbol.to, children: [] };
    parent.children.push(open);
    if (stack.length < deepest) stack.push(open);
  }
  return root.children;
}
