import { posixToPerl } from '@shoal/patterns';
import { fieldNumber, readFieldLines } from '@shoal/text';
import { isExpanded, parseCommand, splitCommand, variables } from './commands/command.js';
import type { Browser, OutputParser, Tool } from './tools.js';

/** The external programs in a Bluefish rcfile, in menu order and with Shoal's placeholders. */
export interface RcfileTools {
  readonly browsers: Browser[];
  readonly tools: Tool[];
  readonly parsers: OutputParser[];
  /** The entries that were left out, and why. */
  readonly skipped: { readonly line: number; readonly reason: string }[];
}

type Meanings = Readonly<Record<string, string>>;

const same = (letters: string): Meanings => Object.fromEntries(letters.split('').map((name) => [name, `%${name}`]));
const secondGeneration: Meanings = { ...same('itcnupa'), f: '%s', o: '%f' };
const nativeLetters = Object.keys(variables);

/** Rewrites a command in one pass. What was literal text stays so, even where Shoal would see a placeholder. */
function translate(command: string, meanings: Meanings): string {
  const parts = splitCommand(command.trim(), Object.keys(meanings));
  const write = (literal: (text: string) => string): string =>
    parts.map((part) => (typeof part === 'string' ? literal(part) : meanings[part.name])).join('');
  const plain = write((text) => text);
  const ambiguous = new RegExp(`%(?=[%${nativeLetters.join('')}]|$)`, 'g');
  return isExpanded(plain, nativeLetters) ? write((text) => text.replace(ambiguous, '%%')) : plain;
}

const uses = (command: string, letters: string): boolean =>
  splitCommand(command, letters.split('')).some((part) => typeof part !== 'string');

function tool(name: string, command: string, target: Tool['target']): Tool {
  return { name, command, target, statuses: '' };
}

function parser(name: string, pattern: string, groups: string[], command: string, showAll: boolean): OutputParser {
  const [fileGroup = -1, lineGroup = -1, messageGroup = -1] = groups.map((group) => Math.max(-1, fieldNumber(group)));
  return { name, command, pattern, fileGroup, lineGroup, messageGroup, showAll, statuses: '' };
}

type Entry = { browser: Browser; isDefault?: boolean } | { tool: Tool } | { parser: OutputParser };

interface LineKind {
  /** Without the state that 2.x puts in front. */
  readonly fieldCount: number;
  readonly hasState?: boolean;
  read(...fields: string[]): Entry;
}

const lineKinds: Readonly<Record<string, LineKind>> = {
  browsers: { fieldCount: 2, read: (name, command) => ({ browser: { name, command: translate(command, same('s')) } }) },
  external_commands: {
    fieldCount: 2,
    read: (name, command) => ({ tool: tool(name, translate(command, same('sfi')), 'document') }),
  },
  outputbox: {
    fieldCount: 7,
    read: (name, pattern, file, line, message, command, showAll) => ({
      parser: parser(
        name,
        posixToPerl(pattern, { singleLine: true }),
        [file, line, message],
        translate(command, same('s')),
        showAll === '1',
      ),
    }),
  },
  external_command: {
    fieldCount: 3,
    hasState: true,
    read(name, given, flag) {
      const command = translate(given, secondGeneration);
      const isDefault = fieldNumber(flag) !== 0;
      const { output, detaches } = parseCommand(command);
      const isBrowser = !output && (isDefault || (detaches && uses(given, 'pu')));
      return isBrowser ? { browser: { name, command }, isDefault } : { tool: tool(name, command, 'cursor') };
    },
  },
  external_filter: {
    fieldCount: 2,
    hasState: true,
    read(name, given) {
      // In a filter, %s would be a copy; %c%n is the user's own file.
      const command = translate(given, { ...secondGeneration, f: '%c%n' });
      return { tool: tool(name, command, uses(given, 'fcnup') ? 'document' : 'selection') };
    },
  },
  external_outputbox: {
    fieldCount: 6,
    hasState: true,
    read(name, pattern, file, line, message, given) {
      const command = translate(given, { ...secondGeneration, o: '/dev/stdout' });
      return { parser: parser(name, pattern, [file, line, message], command, true) };
    },
  },
};

function readEntry({ fieldCount, hasState, read }: LineKind, fields: readonly string[]): Entry {
  if (hasState && fields.length === fieldCount + 1) {
    if (fieldNumber(fields[0]) % 2 === 0) throw new Error(`"${fields[1]}" is disabled`);
    return read(...fields.slice(1));
  }
  if (fields.length !== fieldCount)
    throw new Error(`it has ${fields.length} fields, not ${fieldCount + (hasState ? 1 : 0)}`);
  if (!hasState) return read(...fields);
  // An early 2.x, which wrote %I and %O. Its command is the one field that may hold them, after a parser's groups.
  const commandAt = fieldCount > 3 ? fieldCount - 1 : 1;
  return read(
    ...fields.with(
      commandAt,
      fields[commandAt]!.replace(/%[%IO]/g, (pair) => pair.toLowerCase()),
    ),
  );
}

/** Reads the external programs of Bluefish 1.0 (`rcfile_v2`) and 2.x (`rcfile-2.0`). Each line's key tells which it is. */
export function readRcfile(text: string): RcfileTools {
  const found: RcfileTools = { browsers: [], tools: [], parsers: [], skipped: [] };
  let defaultBrowsers = 0;
  for (const { key, fields, line } of readFieldLines(text).toReversed()) {
    if (!Object.hasOwn(lineKinds, key)) continue;
    try {
      const entry = readEntry(lineKinds[key]!, fields);
      if ('tool' in entry) found.tools.push(entry.tool);
      else if ('parser' in entry) found.parsers.push(entry.parser);
      else if (entry.isDefault) found.browsers.splice(defaultBrowsers++, 0, entry.browser);
      else found.browsers.push(entry.browser);
    } catch (error) {
      found.skipped.unshift({ line, reason: (error as Error).message });
    }
  }
  return found;
}
