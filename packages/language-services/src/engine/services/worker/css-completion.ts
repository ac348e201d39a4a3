import type { SheetNames, Suggestions } from '../answers.js';
import type { StyleDialect } from '../dialects.js';
import { codeMark, StyleSheet } from './css.js';
import { pathSuggestions } from './paths.js';
import { suggestionsOf } from './protocol.js';

/** Comments, URLs and strings, each of which may still be open. */
const opaque = {
  css: /\/\*[^]*?(?:\*\/|$)|url\([ \t]*(?!["' \t])[^)\n]*\)?|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?|\\./gi,
  get preprocessed(): RegExp {
    return new RegExp(`${this.css.source}|//.*`, 'gi');
  },
};

/** The comment, URL or string that is open at the end of a text. */
function openPart(before: string, languageId: string): RegExpExecArray | undefined {
  let last;
  for (const match of before.matchAll(languageId === 'css' ? opaque.css : opaque.preprocessed)) last = match;
  if (!last || last.index + last[0].length < before.length) return undefined;
  return /^\/\*[^]*\*\/$|^url\(.*\)$|^(["']).*\1$|^\\/i.test(last[0]) ? undefined : last;
}

function completePath(text: string, { 0: part, index }: RegExpExecArray, shift: number): Suggestions | undefined {
  const lead = text.slice(Math.max(0, index - 20), index);
  const quote = /^["']/.exec(part)?.[0] ?? '';
  const isUrl = quote ? /url\(\s*$/i.test(lead) : /^url\(/i.test(part);
  const isImport = /@(import|use|forward)\s*(url\(\s*)?$/i.test(lead);
  if (!isUrl && !(quote && isImport)) return undefined;
  const cursor = index + part.length;
  const [, rest, end] = /^([^\s"'();}]*)(["']?\s*\)?)/.exec(text.slice(cursor, cursor + 1000))!;
  const closer = end!.trim() === '' ? quote + (isUrl ? ')' : '') : quote && !end!.startsWith(quote) ? quote : '';
  const typed = part.replace(/^(["']|url\(\s*)/i, '');
  return pathSuggestions(typed, rest!, shift + cursor, isImport ? 'style' : 'any', closer);
}

function ask(sheet: StyleSheet, offset: number): Suggestions | undefined {
  const { service, document, tree, shift } = sheet;
  const hasColon = /^[\w-]*[ \t]*:/.test(document.getText().slice(offset - shift, offset - shift + 100));
  const settings = { triggerPropertyValueCompletion: true, completePropertyWithSemicolon: !hasColon };
  const { items } = service.doComplete(document, document.positionAt(offset - shift), tree, settings);
  // A quote could end the attribute.
  const usable = items.filter(
    ({ label, textEdit }) => !label.includes(codeMark) && !(sheet.isAttribute && /["']/.test(textEdit?.newText ?? '')),
  );
  return suggestionsOf(document, usable, shift);
}

/** The service offers variables behind a bare `$` or `@`, and none once a name has begun. */
function askForVariables({ document, shift }: StyleSheet, offset: number): Suggestions | undefined {
  const [text, at] = [document.getText(), offset - shift];
  const typed = /[$@][\w-]+$/.exec(text.slice(Math.max(0, at - 100), at))?.[0];
  if (!typed) return undefined;
  const rest = /^[\w-]*/.exec(text.slice(at, at + 100))![0];
  const from = offset - typed.length;
  const bare = text.slice(0, from - shift + 1) + text.slice(at + rest.length);
  const found = ask(new StyleSheet(bare, document.languageId as StyleDialect, shift), from + 1);
  return found && { ...found, from, to: offset + rest.length };
}

export function completeStyle(sheet: StyleSheet, offset: number): Suggestions | undefined {
  const before = sheet.document.getText().slice(0, offset - sheet.shift);
  const open = openPart(before, sheet.document.languageId);
  if (open) return completePath(sheet.document.getText(), open, sheet.shift);
  const found = ask(sheet, offset) ?? askForVariables(sheet, offset);
  if (!found) return undefined;
  // The service takes a semicolon before the cursor for a part of the word.
  const from = Math.max(found.from, sheet.from, sheet.shift + before.lastIndexOf(';') + 1);
  const isValue = /:[^;{}]*$/.test(before.slice(-200));
  return { ...found, from, to: Math.min(Math.max(found.to, offset), sheet.to), admitsOthers: !isValue };
}

const unescape = (name: string): string =>
  name.replace(/\\(?:([\da-f]{1,6}) ?|(.))/gi, (_, code?: string, character?: string) =>
    code ? String.fromCodePoint(Math.min(parseInt(code, 16), 0x10ffff)) : character!,
  );

export function namesIn({ service, document, tree }: StyleSheet): SheetNames {
  const names = { '.': new Set<string>(), '#': new Set<string>() };
  for (const { name, kind } of service.findDocumentSymbols(document, tree)) {
    // The service lists a selector as a class, whatever it selects.
    if (kind !== 5 || name.startsWith('@')) continue;
    for (const [, sign, word] of name.matchAll(
      /\[[^\]]*\]|([.#])(?!\d)((?:[\w\u0080-\uffff-]|\\[\da-f]{1,6} ?|\\.)+)/gi,
    ))
      if (word && !word.includes(codeMark)) names[sign as '.' | '#'].add(unescape(word));
  }
  const imports = document.getText().matchAll(/\/\*[^]*?(?:\*\/|$)|@import\s*(?:url\(\s*)?["']?([^"'\s);]+)/gi);
  return { classes: [...names['.']], ids: [...names['#']], imports: [...imports].flatMap(([, url]) => url ?? []) };
}

/** The classes and ids that a style sheet selects, and the sheets that it imports. */
export const namesOfSheet = (text: string, dialect: StyleDialect): SheetNames => namesIn(new StyleSheet(text, dialect));
