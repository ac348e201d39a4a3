import { parseArgs } from 'node:util';
import { usageError, type CliOption } from '@shoal/core';

export type OptionTable = Readonly<Record<string, CliOption>>;

export interface Arguments {
  readonly options: Record<string, string | string[] | boolean | undefined>;
  readonly operands: string[];
  /** The index of the first operand among the arguments, unless it comes after `--`. */
  readonly firstOperandAt: number | undefined;
}

/** With `lenient`, options that are not in the table are passed over. A value may begin with a dash. */
export function parseArguments(args: readonly string[], table: OptionTable, lenient = false): Arguments {
  const config = Object.entries(table).map(
    ([name, { value }]) => [name, { type: value ? 'string' : 'boolean' }] as const,
  );
  const { tokens } = parseArgs({ args: [...args], options: Object.fromEntries(config), strict: false, tokens: true });
  const options: Arguments['options'] = {};
  for (const [name, { value, multiple }] of Object.entries(table))
    options[name] = !value ? false : multiple ? [] : undefined;

  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const name = token.rawName === '-h' ? 'help' : token.name;
    const option = Object.hasOwn(table, name) ? table[name] : undefined;
    if (!option && lenient) continue;
    if (!option) throw usageError(`unknown option ${token.rawName}`);
    if (option.value && token.value === undefined) throw usageError(`${token.rawName} needs a value`);
    if (!option.value && token.value !== undefined) throw usageError(`${token.rawName} takes no value`);
    if (option.multiple && token.value !== undefined) (options[name] as string[]).push(token.value);
    else options[name] = token.value ?? true;
  }
  const first = tokens.find(({ kind }) => kind !== 'option');
  return {
    options,
    operands: tokens.flatMap((token) => (token.kind === 'positional' ? token.value : [])),
    firstOperandAt: first?.kind === 'positional' ? first.index : undefined,
  };
}
