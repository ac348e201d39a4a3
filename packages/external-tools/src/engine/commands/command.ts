import { splitPlaceholders } from '@shoal/text';
import { lastProgram, requiredPrograms } from './required-programs.js';
import { scanScript } from './shell-scan.js';

/** The environment variables that stand for the placeholders. */
export type Variable =
  | 'SHOAL_DOCUMENT'
  | 'SHOAL_RESULT'
  | 'SHOAL_COPY'
  | 'SHOAL_IN_PLACE'
  | 'SHOAL_FOLDER'
  | 'SHOAL_NAME'
  | 'SHOAL_URL'
  | 'SHOAL_PREVIEW'
  | 'SHOAL_ANSWER';

export const variables: Readonly<Record<string, Variable>> = {
  s: 'SHOAL_DOCUMENT',
  f: 'SHOAL_RESULT',
  i: 'SHOAL_COPY',
  o: 'SHOAL_RESULT',
  t: 'SHOAL_IN_PLACE',
  c: 'SHOAL_FOLDER',
  n: 'SHOAL_NAME',
  u: 'SHOAL_URL',
  p: 'SHOAL_PREVIEW',
  a: 'SHOAL_ANSWER',
};

/** A command, taken apart. */
export interface ParsedCommand {
  /** For `sh -c`. It holds no values: it reads them from the environment. */
  readonly script: string;
  /** The variables that the script needs. */
  readonly uses: ReadonlySet<Variable>;
  /** Those that it hands to an interpreter as code, as `sh -c 'cat %s'` does. */
  readonly reread: ReadonlySet<string>;
  /** The text goes to standard input. */
  readonly pipesIn: boolean;
  /** Where the result is found, if there is one. */
  readonly output: 'stdout' | 'SHOAL_RESULT' | 'SHOAL_IN_PLACE' | undefined;
  readonly detaches: boolean;
  /** The programs that it cannot do without, as far as its text shows. Of each inner list it needs one. */
  readonly programs: readonly (readonly string[])[];
  /** The program that gives the exit status, as far as its text shows. */
  readonly lastProgram?: string | undefined;
}

/** Literal text, or a placeholder's letter. */
export type CommandPart = string | { readonly name: string };

/** Whether `%%` stands for one percent sign. In a command with no placeholder in sight, everything is literal. */
export const isExpanded = (command: string, letters: readonly string[]): boolean =>
  letters.some((letter) => command.includes(`%${letter}`));

export function splitCommand(command: string, letters: readonly string[]): CommandPart[] {
  if (!isExpanded(command, letters)) return [command];
  return splitPlaceholders(command).map((part) => {
    if (typeof part === 'string' || letters.includes(part.name)) return part;
    return part.name === '%' ? '%' : `%${part.name}`;
  });
}

const longestCommand = 10_000;

/** Takes a command with Shoal's placeholders apart, and throws if it contradicts itself. */
export function parseCommand(command: string): ParsedCommand {
  if (command.length > longestCommand) throw new Error(`a command can have at most ${longestCommand} characters`);
  const [, pipeIn, body, end] = /^(\|?)(.*?)((?<![\\|&])[|&])?$/s.exec(command.trim())!;
  if (body!.trim() === '') throw new Error('the command is empty');
  const parts = splitCommand(body!, Object.keys(variables));
  const letters = new Set(parts.flatMap((part) => (typeof part === 'string' ? [] : part.name)));

  if (letters.has('f') && letters.has('o'))
    throw new Error('%f with %o is written for Bluefish 2; here the document is %s and the result is %f');
  const outputs = [...['f', 'o', 't'].filter((letter) => letters.has(letter)), ...(end === '|' ? ['|'] : [])];
  const named = outputs.map((output) => (output === '|' ? 'a trailing |' : `%${output}`));
  if (outputs.length > 1) throw new Error(`${named.join(' and ')} each give a result; the document itself is %s`);
  if (outputs.length > 0 && end === '&')
    throw new Error(`a trailing & does not wait for the result in ${named[0]}; the document itself is %s`);

  const scanned = scanScript(
    parts.map((part) =>
      typeof part === 'string' ? part : { variable: variables[part.name]!, mayBeScript: part.name === 'a' },
    ),
  );
  return {
    script: scanned.script,
    uses: new Set([...letters].map((letter) => variables[letter]!)),
    reread: scanned.reread,
    pipesIn: pipeIn === '|',
    output: end === '|' ? 'stdout' : outputs[0] === 't' ? 'SHOAL_IN_PLACE' : outputs[0] ? 'SHOAL_RESULT' : undefined,
    detaches: end === '&',
    programs: requiredPrograms(scanned),
    lastProgram: lastProgram(scanned),
  };
}
