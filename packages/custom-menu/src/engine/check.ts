import { problemWith } from '@shoal/snippets';
import { fieldNumber, readFieldLines, splitPlaceholders, type Fault, type FieldLine } from '@shoal/text';
import { depthProblem, maxVariables, type CustomEntry } from './entries.js';
import { matchings, modernForm, readEntry, scopes } from './menu-file.js';
import { toSnippet } from './to-snippets.js';

const keys = ['cmenu_insert', 'cmenu_replace', 'custom_menu'];

function* numberFaults(entry: CustomEntry, fields: readonly string[]): Generator<string> {
  const limits: [name: string, highest: number][] = [['the number of variables', maxVariables]];
  if (entry.kind === 'replace')
    limits.unshift(['the scope', scopes.length - 1], ['the matching', matchings.length - 1], ['the case switch', 1]);
  for (const [index, [name, highest]] of limits.entries()) {
    const field = fields[3 + index];
    if (field === undefined) return yield `${name} is missing`;
    if (!/^\d+$/.test(field) || fieldNumber(field) > highest)
      yield `${name} is "${field}", not a number from 0 to ${highest}`;
  }
  if (fields.length < 3 + limits.length + entry.variables.length) yield 'a variable has no label';
}

function* placeholderFaults(entry: CustomEntry): Generator<string> {
  if (entry.variables.length === 0) return;
  const texts = entry.kind === 'insert' ? [entry.before, entry.after] : [entry.search, entry.replacement];
  const names = texts.flatMap(splitPlaceholders).flatMap((part) => (typeof part === 'string' ? [] : part.name));
  for (const name of new Set(names)) {
    const isKnown = name === '%' ? entry.kind === 'insert' : /\d/.test(name) && Number(name) < entry.variables.length;
    if (!isKnown) yield `${JSON.stringify(`%${name}`)} stands for no variable, and vanishes`;
  }
}

function faultsOf(line: FieldLine | undefined, seen: Set<string>): [Fault['severity'], string][] {
  if (!line || !keys.includes(line.key))
    return [['warning', 'this line is skipped, as it begins with neither cmenu_insert: nor cmenu_replace:']];
  const entry = readEntry(line);
  if (!entry) {
    const cause = depthProblem(line.fields[0] ?? '') ?? 'it needs a path and at least three more fields';
    return [['error', `this line makes no entry: ${cause}`]];
  }
  const warnings = [...numberFaults(entry, modernForm(line)![1]), ...placeholderFaults(entry)];
  if (seen.has(entry.path)) warnings.push('an earlier line has the same path');
  seen.add(entry.path);
  const problem = problemWith(toSnippet(entry));
  const named = (severity: Fault['severity'], message: string): [Fault['severity'], string] => [
    severity,
    `${entry.path}: ${message}`,
  ];
  return [...(problem ? [named('error', problem)] : []), ...warnings.map((warning) => named('warning', warning))];
}

/** Finds the lines of a `custom_menu` that make no entry, cannot run, or probably do not do what was meant. */
export function checkCustomMenu(text: string, path: string = 'custom_menu'): Fault[] {
  const seen = new Set<string>();
  return text.split(/\r\n?|\n/).flatMap((content, index) => {
    const column = content.search(/\S/) + 1;
    const faults = column > 0 ? faultsOf(readFieldLines(content)[0], seen) : [];
    return faults.map(([severity, message]) => ({ path, line: index + 1, column, severity, message }));
  });
}
