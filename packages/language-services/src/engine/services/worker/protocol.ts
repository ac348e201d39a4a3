// Between the protocol's types, which the services speak, and offsets.
import type { CompletionItem, Diagnostic, Range } from 'vscode-html-languageservice';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Finding, Span, Suggestion, Suggestions } from '../answers.js';

export const documentOf = (text: string, languageId: string): TextDocument =>
  TextDocument.create('untitled:text', languageId, 0, text);

/** `shift` is the offset, in the whole text, at which the document starts. */
export function spanIn(document: TextDocument, { start, end }: Range, shift = 0): Span {
  return { from: shift + document.offsetAt(start), to: shift + document.offsetAt(end) };
}

export function findingOf(document: TextDocument, { range, message, severity, code }: Diagnostic, shift = 0): Finding {
  return {
    ...spanIn(document, range, shift),
    message: typeof message === 'string' ? message : (message as { value: string }).value,
    severity: severity === 1 ? 'error' : 'warning',
    code: typeof code === 'string' ? code : undefined,
  };
}

/** Writes a text as a snippet that stands for itself. */
export const literal = (text: string): string => text.replace(/[$}\\]/g, '\\$&');

/** The documentation has icons as data URLs, which would be most of an answer. They are never shown. */
export function withoutIcons<Contents>(contents: Contents): Contents {
  const { value } = (contents ?? {}) as { value?: string };
  return value ? { ...contents, value: value.replace(/!\[[^\]]*\]\(data:[^)]*\) ?/g, '') } : contents;
}

const types: Readonly<Record<number, string>> = { 3: 'function', 6: 'variable', 10: 'property', 14: 'keyword' };

/** A number with a unit that is seldom meant, so that `10p` gives `10px` and not `10pc`. */
const rareUnit = /^-?[\d.]+(?!(?:px|r?em|v[hw]|fr|m?s|deg)$)[a-z]+$/i;

function suggestionOf(item: CompletionItem): Suggestion {
  const {
    label,
    kind = 0,
    textEdit,
    insertText = label,
    insertTextFormat,
    documentation,
    sortText,
    tags,
    command,
  } = item;
  const text = textEdit?.newText ?? insertText;
  return {
    label,
    type: types[kind] ?? 'constant',
    // An ellipsis stands for further arguments, and is no code.
    snippet: insertTextFormat === 2 ? text.replaceAll('…', '') : literal(text),
    documentation: withoutIcons(documentation),
    sortText,
    isRare: tags?.includes(1) === true || /^[:@]*-[a-z]/.test(label) || rareUnit.test(label),
    continues: command !== undefined,
  };
}

/**
 * A service's completions. They may replace different spans, as `:hover` and `header` do behind `a:h`. Only those that
 * reach furthest back take in all that was typed, so the others are left out.
 */
export function suggestionsOf(
  document: TextDocument,
  items: readonly CompletionItem[],
  shift = 0,
): Suggestions | undefined {
  const placed = items.flatMap((item) =>
    item.textEdit && 'range' in item.textEdit ? { item, ...spanIn(document, item.textEdit.range, shift) } : [],
  );
  if (placed.length === 0) return undefined;
  const { from, to } = placed.reduce((first, next) => (next.from < first.from ? next : first));
  const byLabel = new Map<string, Suggestion>();
  const fitting = [
    ...placed.filter((other) => other.from === from).map(({ item }) => item),
    ...items.filter(({ textEdit }) => !textEdit),
  ];
  // In SCSS, `red` is a function too, but the colour is what people mean.
  for (const item of fitting)
    if ((byLabel.get(item.label)?.type ?? 'function') === 'function') byLabel.set(item.label, suggestionOf(item));
  return { from, to, items: [...byLabel.values()] };
}
