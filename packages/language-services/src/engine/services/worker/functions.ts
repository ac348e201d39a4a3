// What the worker does. Each function picks the service by the dialect.
import type { FileFault } from '@shoal/core';
import type { Explanation, Finding, Suggestions, Swatch, TextUpdate } from '../answers.js';
import { isJson, isPage, type Dialect } from '../dialects.js';
import { completeStyle } from './css-completion.js';
import { explainStyle, styleFaults, StyleSheet, swatchesOf } from './css.js';
import { completeMarkup, explainMarkup } from './html.js';
import { markupFaults } from './html-faults.js';
import { completeJson, jsonFaults } from './json.js';
import { readPage, type Page } from './page.js';
import { documentOf } from './protocol.js';

export { spellColour } from './css.js';
export { namesOfSheet } from './css-completion.js';
export { format } from './format.js';

/** More faults than this help nobody, and would slow the editor down. */
const mostFaults = 1000;

let kept = { version: '', text: '' };
let parsed: { text: string; dialect: Dialect; page: Page | undefined; sheets: readonly StyleSheet[] } | undefined;

function textOf({ base, version, from, to, insert }: TextUpdate): string {
  if (base !== undefined && base !== kept.version)
    throw Object.assign(new Error('the worker has another text'), { code: 'ESTALE' });
  kept = { version, text: base === undefined ? insert : kept.text.slice(0, from) + insert + kept.text.slice(to) };
  return kept.text;
}

/** The page and the style sheets of a text. Those of the last one are kept, since questions about it come in runs. */
function partsOf(text: string, dialect: Dialect): NonNullable<typeof parsed> {
  if (parsed?.dialect === dialect && parsed.text === text) return parsed;
  const page = isPage(dialect) ? readPage(text, dialect) : undefined;
  const sheets = isPage(dialect) ? page!.sheets : isJson(dialect) ? [] : [new StyleSheet(text, dialect)];
  return (parsed = { text, dialect, page, sheets });
}

const sheetAt = (sheets: readonly StyleSheet[], offset: number): StyleSheet | undefined =>
  sheets.find(({ from, to }) => from <= offset && offset <= to);

export async function complete(update: TextUpdate, dialect: Dialect, offset: number): Promise<Suggestions | undefined> {
  const text = textOf(update);
  if (isJson(dialect)) return completeJson(text, offset);
  const { page, sheets } = partsOf(text, dialect);
  if (page?.isInCode(offset)) return undefined;
  const sheet = sheetAt(sheets, offset);
  return sheet && !sheet.isAttribute ? completeStyle(sheet, offset) : page && completeMarkup(page, offset);
}

export function explain(update: TextUpdate, dialect: Dialect, offset: number): Explanation | undefined {
  const { page, sheets } = partsOf(textOf(update), dialect);
  if (page?.isInCode(offset)) return undefined;
  const sheet = sheetAt(sheets, offset);
  return sheet ? explainStyle(sheet, offset) : page && explainMarkup(page, offset);
}

/** The colours between two offsets. */
export function swatches(update: TextUpdate, dialect: Dialect, from: number, to: number): Swatch[] {
  const overlaps = (span: { from: number; to: number }): boolean => span.to >= from && span.from <= to;
  return partsOf(textOf(update), dialect).sheets.filter(overlaps).flatMap(swatchesOf).filter(overlaps);
}

function withinLimit(found: readonly Finding[]): readonly Finding[] {
  const rest = found.slice(mostFaults);
  if (rest.length === 0) return found;
  const severity = rest.some((fault) => fault.severity === 'error') ? 'error' : 'warning';
  const message = `${rest.length} more faults from here on are not listed`;
  return [...found.slice(0, mostFaults), { from: rest[0]!.from, to: rest[0]!.to, message, severity }];
}

/** The first faults of a text, in order of place. */
export async function check(text: string, dialect: Dialect): Promise<Omit<FileFault, 'path'>[]> {
  const { page, sheets } = partsOf(text, dialect);
  const found = isJson(dialect)
    ? await jsonFaults(text, dialect)
    : [...(page ? markupFaults(page) : []), ...sheets.flatMap(styleFaults)];
  const lines = documentOf(text, dialect);
  return withinLimit(found.sort((a, b) => a.from - b.from)).map(({ from, to, ...fault }) => {
    const [start, end] = [lines.positionAt(from), lines.positionAt(to)];
    return {
      ...fault,
      line: start.line + 1,
      column: start.character + 1,
      endLine: end.line + 1,
      endColumn: end.character + 1,
    };
  });
}
