import { codedError } from '../kernel/errors.js';
import { defineExtensionPoint, type ExtensionPoint } from '../kernel/tokens.js';

/** An option of a subcommand. */
export interface CliOption {
  readonly description: string;
  /** The name of its value in the help, such as `FILE`. Without one, the option is a switch. */
  readonly value?: string;
  /** It may be given several times. */
  readonly multiple?: boolean;
}

/** The type of an option's value. */
export type CliValue<Option> = Option extends { value: string }
  ? Option extends { multiple: true }
    ? readonly string[]
    : string | undefined
  : boolean;

/** One call of a subcommand. */
export interface CliCall<Options> {
  readonly options: { readonly [Name in keyof Options]: CliValue<Options[Name]> };
  readonly operands: readonly string[];
  /** Aborted when the user interrupts the program. */
  readonly signal: AbortSignal;
  /** Makes a path that the user typed absolute. */
  resolvePath(this: void, path: string): string;
  /** Writes a result to standard output, exactly as given. */
  print(this: void, output: string | Uint8Array): void;
  /** Writes a line to standard error. */
  warn(this: void, message: string): void;
  /** Reads all of standard input. */
  readInput(this: void): Promise<Uint8Array>;
}

/** A subcommand of `shoal`. */
export interface CliCommand<Options = Readonly<Record<string, CliOption>>> {
  /** The empty name is the command that runs when no other is named. */
  readonly name: string;
  readonly summary: string;
  /** How the help writes the operands, such as `FILE...`. */
  readonly operands?: string;
  readonly options?: Options;
  /** May return the exit status. A thrown error is printed and gives 1; a {@link usageError} gives 2. */
  run(call: CliCall<Options>): Promise<number | void> | number | void;
}

/** The subcommands of `shoal`. */
export const cliCommands: ExtensionPoint<CliCommand> = defineExtensionPoint('shoal.cliCommands', {
  name: 'string',
  run: 'function',
  'options?': {},
});

/** Defines a subcommand, inferring the types of its options. */
export function defineCliCommand<const Options extends Record<string, CliOption> = Record<never, never>>(
  command: CliCommand<Options>,
): CliCommand {
  return command as unknown as CliCommand;
}

/** An error for a call that is wrong in itself. */
export function usageError(message: string): Error {
  return codedError('EUSAGE', message);
}
