// The services return a whole new text. Only its white space is taken over, so nothing else can be harmed.
import { spacingChanges, type Replacement } from '@shoal/text/compare';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Finding, Span } from '../answers.js';
import { isJson, isPage, type Dialect } from '../dialects.js';
import { codeMark, styleService } from './css.js';
import { markupService } from './html.js';
import { jsonFaults, jsonService } from './json.js';
import { mask, readPage, type Page } from './page.js';
import { documentOf } from './protocol.js';

export interface Layout {
  /** One level of indentation. */
  readonly indent: string;
  readonly tabSize: number;
  /** Only the lines that this touches are changed. */
  readonly range?: Span | undefined;
}

/** The contents that must stay as they are: preformatted text, scripts, and style sheets that have code in them. */
function fixedSpans({ text, tags, rawTexts }: Page): Span[] {
  const spans: Span[] = [];
  let [depth, start] = [0, 0];
  for (const { key, kind, from, to } of tags) {
    if (key !== 'pre' && key !== 'listing') continue;
    if (kind === 'start' && depth++ === 0) start = to;
    if (kind === 'end' && depth > 0 && --depth === 0) spans.push({ from: start, to: from });
  }
  if (depth > 0) spans.push({ from: start, to: text.length });
  for (const { key, from, to } of rawTexts) {
    const content = text.slice(from, to);
    // A script's lines may be inside a string. The white space behind its last line indents the end tag.
    if (key === 'script' || (key === 'style' && content.includes(codeMark))) {
      const length = content.trimEnd().length;
      if (length > 0) spans.push({ from, to: from + length });
    } else if (key !== 'style') spans.push({ from, to });
  }
  let end = -1;
  return spans.sort((a, b) => a.from - b.from).filter(({ from, to }) => from > end && (end = to) >= 0);
}

/** A service would take these for white space, and a browser does not. */
const hideOddSpaces = (text: string): string => text.replace(/[^\S \t\n]/g, codeMark);

function pageChanges(
  source: string,
  dialect: 'html' | 'php',
  options: { tabSize: number; insertSpaces: boolean },
): Replacement[] {
  const page = readPage(source, dialect);
  const fixed = fixedSpans(page);
  const text = hideOddSpaces(mask(page.text, fixed));
  const document = documentOf(text, 'html');
  const edits = markupService.format(document, undefined, { ...options, wrapLineLength: 0, extraLiners: '' });
  const starts = new Set(fixed.map(({ from }) => from));
  const scripts = new Set(page.rawTexts.filter(({ key }) => key === 'script').map(({ from }) => from));
  const ends = new Set(
    fixed.flatMap(({ from, to }) => (scripts.has(from) && /^[ \t]*\n/.test(source.slice(to, to + 200)) ? [] : to)),
  );
  // White space before the first code or behind the last would be sent to the browser, and keep PHP from setting headers.
  const first = /^\s*\ue000/.test(text) ? text.search(/\S/) : -1;
  const last = text.trimEnd().endsWith(codeMark) ? text.trimEnd().length : Infinity;
  return spacingChanges(text, `${TextDocument.applyEdits(document, edits)}\n`).filter(
    ({ from, to }) => !starts.has(to) && !ends.has(from) && from > first && to < last,
  );
}

function changesOf(text: string, dialect: Dialect, { indent, tabSize }: Layout): Replacement[] {
  const insertSpaces = indent !== '\t';
  const options = { insertSpaces, tabSize: insertSpaces ? indent.length : tabSize, insertFinalNewline: true };
  if (isPage(dialect)) return pageChanges(text, dialect, options);
  const document = documentOf(isJson(dialect) ? text : hideOddSpaces(text), dialect);
  const edits = (isJson(dialect) ? jsonService : styleService(dialect)).format(document, undefined, options);
  return spacingChanges(document.getText(), TextDocument.applyEdits(document, edits));
}

/** The changes that lay a text out, or the fault that keeps it from being laid out. */
export async function format(text: string, dialect: Dialect, layout: Layout): Promise<Replacement[] | Finding> {
  if (text.trim() === '') return [];
  const fault = isJson(dialect) && (await jsonFaults(text, 'jsonc')).find(({ severity }) => severity === 'error');
  if (fault) return fault;
  const changes = changesOf(text, dialect, layout);
  const harmful = changes.find(({ from, to, insert }) => /[^ \t\n]/.test(text.slice(from, to) + insert));
  if (harmful) return { ...harmful, message: 'formatting would change more than white space here', severity: 'error' };
  if (!layout.range) return changes;
  const start = layout.range.from === 0 ? 0 : text.lastIndexOf('\n', layout.range.from - 1) + 1;
  // A selection of whole lines ends at the start of the next.
  const lineEnd = text.indexOf('\n', Math.max(start, layout.range.to - 1));
  return changes.filter(({ from, to }) => from >= start && (lineEnd < 0 || to <= lineEnd));
}
