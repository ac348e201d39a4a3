// Grammars, themes and manifests are all plain data, written as JSON with comments or as an XML property list.

import type { DefinitionSource } from '@shoal/highlight/rules';
import { placeAt, SourceError } from '@shoal/text';
import { childElements, parseXml, placeOf, textOf, type XmlElement } from '@shoal/xml';
import { findNodeAtLocation, parse, parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser';
import { isObject } from './grammar.js';

/** The keys and indices that lead from the top of a file to a value. */
export type DataPath = readonly (string | number)[];

export interface DataFile extends DefinitionSource {
  readonly value: Record<string, unknown>;
  /** Where a value was written. It is asked only for faults, so it may be slow. */
  offsetOf(path: DataPath): number;
}

export const maxFileLength = 16_000_000;

const jsonOptions = { allowTrailingComma: true };

export const errorAt = (file: DataFile, path: DataPath, message: string): SourceError =>
  new SourceError(file.path, placeAt(file.text, file.offsetOf(path)), message);

function jsonValue({ path, text }: DefinitionSource): unknown {
  try {
    return JSON.parse(text);
  } catch {
    // The slower parser takes comments, and says where a fault is.
    const errors: ParseError[] = [];
    const value: unknown = parse(text, errors, jsonOptions);
    const [first] = errors;
    if (!first) return value;
    const cause = printParseErrorCode(first.error).replace(/\B[A-Z]/g, ' $&');
    throw new SourceError(path, placeAt(text, first.offset), `this is not JSON: ${cause.toLowerCase()}`);
  }
}

function readJson(source: DefinitionSource) {
  let tree: Node | undefined;
  const offsetOf = (path: DataPath): number =>
    findNodeAtLocation((tree ??= parseTree(source.text, [], jsonOptions)!), [...path])?.offset ?? 0;
  return { value: jsonValue(source), offsetOf };
}

/** The members of an `<array>` or a `<dict>`. */
function membersOf(element: XmlElement): [string | number, XmlElement][] {
  const children = childElements(element);
  if (element.name !== 'dict') return [...children.entries()];
  return children.flatMap((child, index) => {
    if (index % 2 === 1) return [];
    const value = children[index + 1];
    if (child.name === 'key' && value && value.name !== 'key') return [[textOf(child), value]];
    throw new SourceError(child.source.path, placeOf(child), 'a <dict> must hold pairs of a <key> and a value');
  });
}

function plistValue(element: XmlElement): unknown {
  const { name } = element;
  if (name === 'dict') return Object.fromEntries(membersOf(element).map(([key, value]) => [key, plistValue(value)]));
  if (name === 'array') return childElements(element).map(plistValue);
  if (name === 'true' || name === 'false') return name === 'true';
  if (name === 'integer' || name === 'real') return Number(textOf(element));
  if (name === 'string' || name === 'date' || name === 'data') return textOf(element);
  throw new SourceError(element.source.path, placeOf(element), `a property list has no <${name}>`);
}

function readPlist(source: DefinitionSource) {
  const root = parseXml(source);
  const top = (root.name === 'plist' && childElements(root)[0]) || root;
  const step = (element: XmlElement, key: string | number): XmlElement =>
    membersOf(element).findLast(([name]) => name === key)?.[1] ?? element;
  return { value: plistValue(top), offsetOf: (path: DataPath) => path.reduce(step, top).from };
}

/** Reads a file that holds one object. Throws a `SourceError` if it is malformed. */
export function readDataFile({ path, text: raw }: DefinitionSource): DataFile {
  const fail = (message: string): never => {
    throw new SourceError(path, { line: 1, column: 1 }, message);
  };
  if (raw.length > maxFileLength) fail(`the file may have at most ${maxFileLength} characters`);
  if (raw.startsWith('bplist')) fail('a binary property list must be converted to XML or JSON first');
  const text = raw.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');
  try {
    const { value, offsetOf } = (/^\s*</.test(text) ? readPlist : readJson)({ path, text });
    return isObject(value) && !Array.isArray(value)
      ? { path, text, value, offsetOf }
      : fail('the file must hold an object');
  } catch (error) {
    if (error instanceof RangeError) fail('values are nested too deeply');
    throw error;
  }
}
