import type { Hover } from 'vscode-languageserver-protocol';
import { parseMarkdown, type MarkupNode } from '../markdown.js';

const plain = (tag: string, text: string): MarkupNode[] =>
  text.trim() ? [{ tag, children: [text.slice(0, 10_000)] }] : [];

/** A block of code. */
export const codeBlock = (text: string): MarkupNode[] => plain('pre', text);

/** What a hover holds. A bare string is Markdown there. */
export function hoverMarkup(contents: Hover['contents']): MarkupNode[] {
  if (Array.isArray(contents)) return contents.slice(0, 20).flatMap(hoverMarkup);
  if (typeof contents === 'string') return parseMarkdown(contents);
  if ('language' in contents) return codeBlock(contents.value);
  return contents.kind === 'markdown' ? parseMarkdown(contents.value) : plain('span', contents.value);
}

/** The `documentation` of a completion or a signature. A bare string is plain text there. */
export function documentationMarkup(documentation: Hover['contents'] | null | undefined): MarkupNode[] {
  return typeof documentation === 'string' ? plain('span', documentation) : hoverMarkup(documentation ?? []);
}
