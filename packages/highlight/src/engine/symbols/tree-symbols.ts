import { syntaxTree } from '@codemirror/language';
import type { EditorState } from '@codemirror/state';
import { NodeProp, type NodeType, type SyntaxNode } from '@lezer/common';
import { definedNames } from '../navigation/definitions.js';
import { nameFrom, type FlatSymbol, type SymbolKind } from './symbol.js';

type Reader = (node: SyntaxNode, state: EditorState) => FlatSymbol | undefined;

function childLike(node: SyntaxNode, pattern: RegExp): SyntaxNode | undefined {
  for (let child = node.firstChild; child; child = child.nextSibling) if (pattern.test(child.name)) return child;
  return undefined;
}

const textOf = (state: EditorState, from: number, to: number): string =>
  nameFrom(state.sliceDoc(from, Math.min(to, from + 1000)));

const names =
  /^(?:(?:Variable|(?:Private)?Property|Type)?Definition|(?:Def|Variable|Field|Operator|Destructor)?Name|(?:Bound|Field|Scoped)?Identifier)$/;

function nameNodeOf(node: SyntaxNode, kind: SymbolKind): SyntaxNode | undefined {
  // In C, a function's name lies inside its declarator, behind the name of its type.
  const declarator = childLike(node, /Declarator$/);
  if (declarator) return nameNodeOf(declarator, kind);
  return childLike(node, names) ?? (kind === 'function' ? undefined : childLike(node, /^TypeIdentifier$/));
}

const named =
  (kind: SymbolKind): Reader =>
  (node, state) => {
    const name = nameNodeOf(node, kind);
    // `struct point p;` only mentions the type.
    if (!name || (node.name.endsWith('Specifier') && !childLike(node, /List$/))) return undefined;
    return { name: textOf(state, name.from, name.to), kind, from: node.from, to: node.to, nameFrom: name.from };
  };

/** A function without a name of its own goes by the variable or property that it is given to. */
const assigned: Reader = (node, state) => {
  let name = node.prevSibling;
  while (name && /^(?:Equals|:|TypeAnnotation)$/.test(name.name)) name = name.prevSibling;
  if (!name?.name.endsWith('Definition')) return undefined;
  const kind = node.name === 'ClassExpression' ? 'class' : 'function';
  return { name: textOf(state, name.from, name.to), kind, from: name.from, to: node.to };
};

const rule: Reader = (node, state) => {
  const body = childLike(node, /^(?:Block|KeyframeList)$/);
  return body && { name: textOf(state, node.from, body.from), kind: 'rule', from: node.from, to: node.to };
};

const heading: Reader = ({ name: type, from, to }, state) => {
  const text = state.sliceDoc(from, Math.min(to, from + 1000));
  const title = type.startsWith('ATX') ? text.replace(/^#+|\s#+\s*$/g, '') : text.replace(/\n.*$/, '');
  return { name: nameFrom(title) || text, kind: 'heading', level: Number(type.at(-1)), from, to };
};

const member: Reader = ({ firstChild: key, from, to }, state) =>
  key?.name === 'PropertyName' && state.sliceDoc(from, from + 1) === '"'
    ? { name: textOf(state, key.from + 1, key.to - 1) || '""', kind: 'property', from, to }
    : undefined;

/** Grammars name their nodes much alike, so one table serves them all. */
const readers: readonly (readonly [RegExp, Reader])[] = [
  [/^(?:Function|Method|Constructor)(?:Decl|Declaration|Definition|Item)$/, named('function')],
  [/^(?:Class|Trait|Struct|Record|Union|Impl)(?:Declaration|Definition|Item|Specifier)$/, named('class')],
  [/^(?:Interface|Enum|TypeAlias)(?:Declaration|Item|Specifier)$|^TypeSpec$/, named('type')],
  [/^(?:Namespace(?:Declaration|Definition)|ModItem)$/, named('namespace')],
  [/^(?:ArrowFunction|FunctionExpression|ClassExpression)$/, assigned],
  [/^(?:RuleSet|AtRule|(?:Media|Keyframes|Supports|Scope|Mixin)Statement)$/, rule],
  [/^(?:ATX|Setext)Heading\d$/, heading],
  [/^Property$/, member],
];

/** The functions, classes, style rules, Markdown headings and JSON members in a text, as far as it is parsed. */
export function treeSymbols(state: EditorState): FlatSymbol[] {
  const symbols: FlatSymbol[] = [];
  const known = new Map<NodeType, Reader | undefined>();
  function visit(top: SyntaxNode): void {
    top.cursor().iterate((reference) => {
      const { type } = reference;
      if (!known.has(type)) known.set(type, readers.find(([pattern]) => pattern.test(type.name))?.[1]);
      const symbol = known.get(type)?.(reference.node, state);
      if (symbol) symbols.push(symbol);
      // The HTML of a PHP page, with its scripts, is a tree that is laid over another. So is the code in Markdown.
      const overlay = type.name === 'FencedCode' ? undefined : reference.tree?.prop(NodeProp.mounted)?.overlay;
      const inner = overlay && reference.node.enter(reference.from + overlay[0]!.from, 1);
      if (inner?.type.isTop) visit(inner);
    });
  }
  visit(syntaxTree(state).topNode);
  if (symbols.length > 0) return symbols;
  return definedNames(state).flatMap(({ kind, ...name }) =>
    kind === 'function' || kind === 'class' ? { ...name, kind } : [],
  );
}
