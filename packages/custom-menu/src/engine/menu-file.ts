import { fieldNumber, readableText, readFieldLines, SourceError, writeFieldLine, type FieldLine } from '@shoal/text';
import { depthProblem, maxVariables, titlesOf, type CustomEntry, type CustomMenu } from './entries.js';

const maxLength = 16_000_000;

/** In the order of their numbers in the file. */
export const scopes = ['document', 'cursor', 'selection', 'all'] as const;
export const matchings = ['literal', 'posix', 'perl'] as const;

/** The kind of a line, and its fields in the order of today's form. */
export function modernForm({ key, fields }: FieldLine): [CustomEntry['kind'], readonly string[]] | undefined {
  if (fields.length < 4 || titlesOf(fields[0]!).length === 0 || depthProblem(fields[0]!)) return undefined;
  if (key === 'cmenu_insert') return ['insert', fields];
  if (key === 'cmenu_replace') return ['replace', fields];
  if (key !== 'custom_menu') return undefined;
  const [path, second, ...rest] = fields as [string, string, ...string[]];
  if (fields.length >= 5 && second.startsWith('0')) return ['insert', [path, ...rest]];
  if (fields.length >= 8 && second.startsWith('1')) return ['replace', [path, ...rest]];
  if (fields.length === 4 + fieldNumber(second)) return ['insert', [path, ...rest.toSpliced(2, 0, second)]];
  return undefined;
}

export function readEntry(line: FieldLine): CustomEntry | undefined {
  const form = modernForm(line);
  if (!form) return undefined;
  const [kind, [path = '', first = '', second = '', ...rest]] = form;
  const [count, ...labels] = kind === 'insert' ? rest : rest.slice(3);
  const length = Math.min(fieldNumber(count), maxVariables);
  const variables = Array.from({ length }, (_, index) => labels[index] ?? '');
  if (kind === 'insert') return { kind, path, before: first, after: second, variables };
  return {
    kind,
    path,
    search: first,
    replacement: second,
    scope: scopes[fieldNumber(rest[0])] ?? 'document',
    matching: matchings[fieldNumber(rest[1])] ?? 'literal',
    caseSensitive: fieldNumber(rest[2]) !== 0,
    variables,
  };
}

/** The same for two entries that mean the same. */
export function lineOf(entry: CustomEntry): string {
  const { path, variables } = entry;
  if (entry.kind === 'insert')
    return writeFieldLine('cmenu_insert', [path, entry.before, entry.after, variables.length, ...variables]);
  const options = [scopes.indexOf(entry.scope), matchings.indexOf(entry.matching), Number(entry.caseSensitive)];
  const fields = [path, entry.search, entry.replacement, ...options, variables.length, ...variables];
  return writeFieldLine('cmenu_replace', fields);
}

/** Reads Bluefish 1.0's `custom_menu`, from its text or its bytes in any encoding. `path` names it in messages. */
export function parseCustomMenu(content: string | Uint8Array, path: string = 'custom_menu'): CustomMenu {
  if (content.length > maxLength)
    throw new SourceError(path, { line: 1, column: 1 }, 'a custom menu may hold at most 16 MB');
  const text = typeof content === 'string' ? content.replace(/^\ufeff/, '') : readableText(content);
  const current: CustomEntry[] = [];
  const older: CustomEntry[] = [];
  const otherLines: string[] = [];
  for (const line of text.split(/\r\n?|\n/)) {
    const [fields] = readFieldLines(line);
    const entry = fields && readEntry(fields);
    if (entry && fields.key === 'custom_menu') older.push(entry);
    else if (entry) current.push({ ...entry, line });
    else if (line.trim()) otherLines.push(line);
  }
  const all = [...older, ...current].reverse();
  return { entries: [...ofKind(all, 'insert'), ...ofKind(all, 'replace')], otherLines };
}

const ofKind = (entries: readonly CustomEntry[], kind: CustomEntry['kind']): CustomEntry[] =>
  entries.filter((entry) => entry.kind === kind);

function writeEntry(entry: CustomEntry): string {
  const [fields] = readFieldLines(entry.line ?? '');
  const former = fields && readEntry(fields);
  return former && lineOf(former) === lineOf(entry) ? entry.line! : lineOf(entry);
}

/** Writes a `custom_menu` that Bluefish 1.0 reads, to be stored as UTF-8. Older lines come out in today's form. */
export function writeCustomMenu({ entries, otherLines = [] }: CustomMenu): string {
  const lines = [...ofKind(entries, 'insert'), ...ofKind(entries, 'replace')].reverse().map(writeEntry);
  return [...otherLines, ...lines].map((line) => `${line}\n`).join('');
}
