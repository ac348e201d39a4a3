// A pattern finds what may be an import or an include, and the grammar is asked only whether it is one, and not part of
// a comment or a string. So most files need no parse, and the grammars are loaded only for those that do.

import { addLink, type Findings } from './link.js';
import { slice, unescape, type Piece } from './piece.js';

const imports = /\b(?:from|import|require)\s*\(?\s*(?=["']\.\.?[/"'])/g;
const includes =
  /\b(?:include|require)(?:_once)?[\s(]*((?:__DIR__|dirname\s*\(\s*__FILE__\s*\))\s*\.\s*)?('(?:[^'\\\n]|\\.)*'|"(?:[^"\\$\n]|\\.)*")(?=[\s)]*(?:;|\?>))/dgi;

const unquote = (code: Piece, from: number, to: number): Piece =>
  unescape(slice(code, from + 1, to - 1), /\\["'\\$]/g, (escape) => escape[1]!);

export async function readJavaScript(code: Piece, findings: Findings, isTypeScript = false): Promise<void> {
  const starts = [...code.text.matchAll(imports)].map((match) => match.index + match[0].length);
  if (starts.length === 0) return;
  const { parser } = await import('@lezer/javascript');
  const tree = parser.configure({ dialect: isTypeScript ? 'ts' : 'jsx' }).parse(code.text);
  for (const start of starts) {
    const { name, from, to, parent } = tree.resolveInner(start, 1);
    const isDeclared = /^(?:Import|Export)Declaration$/.test(parent?.name ?? '');
    const isCalled = /^(?:import|require)\s*\(\s*$/.test(
      code.text.slice(parent?.name === 'ArgList' ? parent.parent!.from : parent?.from, from),
    );
    const isWhole = isDeclared || (isCalled && /^\s*[,)]/.test(code.text.slice(to, to + 80)));
    if (name === 'String' && from === start && isWhole)
      addLink(findings, unquote(code, from, to), { kind: 'module', delimiters: code.text[from]! });
  }
}

export async function readPhp(page: Piece, findings: Findings): Promise<void> {
  const matches = [...page.text.matchAll(includes)];
  if (matches.length === 0) return;
  const tree = (await import('@lezer/php')).parser.parse(page.text);
  for (const { 1: folder, 2: literal, index, indices } of matches) {
    const isFromFolder = folder !== undefined;
    // Alone, a path with a slash in front is one of the server's disk.
    if (!/^(?:include|require)/.test(tree.resolveInner(index, 1).name) || (literal![1] === '/') !== isFromFolder)
      continue;
    const delimiters = literal![0] === '"' ? '"$' : "'";
    addLink(findings, unquote(page, ...indices![2]!), { kind: 'include', delimiters, isFromFolder });
  }
}
