// Documentation comes from libraries and servers that nobody has vetted. So it never becomes HTML source: it is parsed
// to tokens, and only the elements named here are built. Raw HTML shows as text, and images as their description.
import { Lexer, type MarkedToken, type Token, type Tokens } from 'marked';

/** An element that is safe to build, or a text. */
export type MarkupNode =
  | string
  | { readonly tag: string; readonly children: readonly MarkupNode[]; readonly href?: string }
  | { readonly entity: string };

/** The parser takes more than linear time on some texts, and a tooltip has no room for more. */
const longestText = 10_000;

const element = (tag: string, children: readonly MarkupNode[] = []): MarkupNode => ({ tag, children });
const nodesOf = (tokens: readonly Token[]): MarkupNode[] => tokens.flatMap((token) => nodeOf(token as MarkedToken));

function rowOf(cells: readonly Tokens.TableCell[], tag: string): MarkupNode {
  const children = cells.map(({ tokens }) => element(tag, nodesOf(tokens)));
  return element('tr', children);
}

function nodeOf(token: MarkedToken): MarkupNode | MarkupNode[] {
  switch (token.type) {
    case 'text':
      if (token.tokens) return nodesOf(token.tokens);
      return token.text
        .split(/(&#?\w+;)/)
        .flatMap((part, index): MarkupNode | [] => (index % 2 ? { entity: part } : part || []));
    case 'paragraph':
      return element('p', nodesOf(token.tokens));
    case 'heading':
      return element('p', [element('strong', nodesOf(token.tokens))]);
    case 'strong':
    case 'em':
    case 'del':
    case 'blockquote':
      return element(token.type, nodesOf(token.tokens));
    case 'br':
    case 'hr':
      return element(token.type);
    case 'code':
      return element('pre', [token.text]);
    case 'codespan':
      return element('code', [token.text]);
    case 'list':
      return element(token.ordered ? 'ol' : 'ul', nodesOf(token.items));
    case 'list_item':
      return element('li', nodesOf(token.tokens));
    case 'table':
      return element('table', [rowOf(token.header, 'th'), ...token.rows.map((row) => rowOf(row, 'td'))]);
    case 'link': {
      const children = nodesOf(token.tokens);
      return /^https?:\/\//i.test(token.href) ? { tag: 'a', href: token.href, children } : children;
    }
    case 'escape':
    case 'html':
    case 'image':
      return token.text;
    default:
      return [];
  }
}

/** The safe part of a Markdown text. */
export function parseMarkdown(text: string): MarkupNode[] {
  const shown = text.length > longestText ? `${text.slice(0, longestText)}…` : text;
  try {
    return nodesOf(Lexer.lex(shown));
  } catch {
    // Thousands of nested quotations overflow the stack.
    return [element('pre', [shown])];
  }
}

function build(node: MarkupNode): Node | string {
  if (typeof node === 'string') return node;
  if ('entity' in node) return new DOMParser().parseFromString(`<p>${node.entity}`, 'text/html').body.textContent;
  const built = document.createElement(node.tag);
  if (node.href) Object.assign(built, { href: node.href, target: '_blank', rel: 'noopener noreferrer' });
  for (const child of node.children) built.append(build(child));
  return built;
}

/** Builds an element of the class `cm-documentation`. */
export function renderMarkup(nodes: readonly MarkupNode[]): HTMLElement {
  const built = build(element('div', nodes)) as HTMLElement;
  built.className = 'cm-documentation';
  return built;
}
