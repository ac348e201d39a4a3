import { resolve, sep } from 'node:path';
import { buffer } from 'node:stream/consumers';
import {
  cliCommands,
  codeOf,
  messageOf,
  usageError,
  type CliCall,
  type CliCommand,
  type Kernel,
  type PluginSet,
} from '@shoal/core';
import { startEditor } from '@shoal/runtime';
import { parseArguments, type OptionTable } from './arguments.js';
import { helpText } from './help.js';
import { terminalPlugin } from './terminal-plugin.js';

/** The streams of a process. */
export interface Terminal {
  readonly stdin: NodeJS.ReadableStream;
  readonly stdout: { write(output: string | Uint8Array): unknown };
  readonly stderr: { write(output: string): unknown };
}

/** The argument of {@link runCli}. */
export interface CliOptions {
  /** Makes the plugins, a host among them, for the settings folder that `--config-dir` names. */
  plugins(settings: { readonly settingsFolder: string | undefined }): PluginSet | Promise<PluginSet>;
  /** The name in messages. The default is `shoal`. */
  readonly program?: string;
  /** The default is the process's own. */
  readonly args?: readonly string[];
  /** The default is the process's own. */
  readonly terminal?: Terminal;
}

const commonOptions: OptionTable = {
  'config-dir': { value: 'DIR', description: 'Keep settings in this folder' },
  help: { description: 'Show this help' },
};

const resolvePath = (path: string): string => resolve(path).replaceAll(sep, '/');

const noDefaultCommand: CliCommand = {
  name: '',
  summary: 'Runs one of the commands below.',
  run({ operands: [name] }) {
    throw usageError(name ? `unknown command "${name}"` : 'a command is needed');
  },
};

/** Runs the subcommand that the arguments name, and gives the exit status: 0, 1 for a failure, 2 for a wrong call. */
export async function runCli({
  plugins,
  program = 'shoal',
  args = process.argv.slice(2),
  terminal = process,
}: CliOptions): Promise<number> {
  const warn = (message: string): void => void terminal.stderr.write(`${message}\n`);
  const interruption = new AbortController();
  let commandLine = program;
  let kernel: Kernel | undefined;

  /** Only a command that asks for the signal takes over Ctrl-C, and only the first one. */
  function interruptSignal(): AbortSignal {
    for (const name of ['SIGINT', 'SIGTERM']) process.off(name, interrupt).once(name, interrupt);
    return interruption.signal;
  }
  const interrupt = (): void => interruption.abort();

  try {
    const common = parseArguments(args, commonOptions, true);
    const folder = common.options['config-dir'] as string | undefined;
    const own = await plugins({ settingsFolder: folder === undefined ? undefined : resolvePath(folder) });
    kernel = await startEditor({ plugins: [terminalPlugin(warn, interruption.signal), own] });
    kernel.onProblem(({ message }) => warn(`${program}: ${message}`));

    const all = kernel.contributions(cliCommands).items;
    const { firstOperandAt = -1 } = common;
    const named = all.find(({ name }) => name !== '' && name === args[firstOperandAt]);
    const command = named ?? all.find(({ name }) => name === '') ?? noDefaultCommand;
    if (named) commandLine += ` ${named.name}`;

    const table = { ...command.options, ...commonOptions };
    const { options, operands } = parseArguments(named ? args.toSpliced(firstOperandAt, 1) : args, table);
    const print = (output: string | Uint8Array): void => void terminal.stdout.write(output);
    if (options.help) {
      print(helpText(program, command, table, all));
      return 0;
    }
    const status = await command.run({
      options: options as CliCall<OptionTable>['options'],
      operands,
      get signal() {
        return interruptSignal();
      },
      resolvePath,
      print,
      warn,
      readInput: () => buffer(terminal.stdin),
    });
    return status ?? 0;
  } catch (error) {
    warn(`${commandLine}: ${messageOf(error)}`);
    if (codeOf(error) !== 'EUSAGE') return 1;
    warn(`Try "${commandLine} --help".`);
    return 2;
  } finally {
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
    await kernel?.dispose();
  }
}
