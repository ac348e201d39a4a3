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
import { PluginLoader, type PluginRequest } from '@shoal/plugin-loader';
import pluginLoader from '@shoal/plugin-loader/plugin';
import { startEditor } from '@shoal/runtime';
import { bytesOfName } from '@shoal/text';
import { resolve } from '@shoal/text/paths';
import { parseArguments, type Arguments, type OptionTable } from './arguments.js';
import { exitStatusOf } from './exit-status.js';
import { helpText } from './help.js';
import { restoreBytes } from './raw-arguments.js';
import { terminalPlugin } from './terminal-plugin.js';
import { windowOnlyTest } from './window-only.js';

/** The streams of a process. */
export interface Terminal {
  readonly stdin: NodeJS.ReadableStream;
  readonly stdout: { write(output: string | Uint8Array): unknown };
  readonly stderr: { write(output: string): unknown };
}

/** The argument of {@link runCli}. */
export interface CliOptions {
  /**
   * Makes the plugins, a host among them, for the settings folder that `--config-dir` names. Where `firstOperand` names
   * a subcommand, those that it does not need may be left out.
   */
  plugins(
    settings: { readonly settingsFolder: string | undefined },
    firstOperand: string | undefined,
  ): PluginSet | Promise<PluginSet>;
  /** Makes the plugin that provides the `PluginStore`. With it, every command takes `--plugin` and `--safe-mode`. */
  pluginStore?(this: void, request: PluginRequest): PluginSet;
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

const pluginOptions: OptionTable = {
  plugin: { value: 'PATH_OR_PACKAGE', multiple: true, description: 'Load this plugin too; it runs with your rights' },
  'safe-mode': { description: 'Load no third-party plugins' },
};

const resolvePath = (path: string): string => resolve(path);

/** A name that is not UTF-8 is printed as its bytes, so that the next program in a pipe finds the file. */
const printable = (output: string | Uint8Array): string | Uint8Array =>
  typeof output === 'string' && /\p{Surrogate}/u.test(output) ? bytesOfName(output) : output;

const noDefaultCommand: CliCommand = {
  name: '',
  summary: 'Runs one of the commands below.',
  run({ operands: [name] }) {
    throw usageError(name ? `unknown command "${name}"` : 'a command is needed');
  },
};

async function loadThirdParties(kernel: Kernel, store: PluginSet): Promise<PluginLoader> {
  await kernel.add([store, pluginLoader]);
  const loader = await kernel.resolve(PluginLoader);
  await loader.whenReady();
  return loader;
}

const requestOf = ({ options }: Arguments): PluginRequest => ({
  plugins: options.plugin as string[],
  safeMode: options['safe-mode'] as boolean,
});

/** Runs the subcommand that the arguments name, and gives the exit status: 0, 1 for a failure, 2 for a wrong call. */
export async function runCli({
  plugins,
  pluginStore,
  program = 'shoal',
  args = process.argv.slice(2),
  terminal = process,
}: CliOptions): Promise<number> {
  args = await restoreBytes(args);
  const warn = (message: string): void => void terminal.stderr.write(`${message}\n`);
  const interruption = new AbortController();
  const everywhere = { ...(pluginStore && pluginOptions), ...commonOptions };
  let commandLine = program;
  let culprit = '';
  let kernel: Kernel | undefined;

  /** Only a command that asks for the signal takes over Ctrl-C, and only the first one. */
  function interruptSignal(): AbortSignal {
    for (const name of ['SIGINT', 'SIGTERM']) process.off(name, interrupt).once(name, interrupt);
    return interruption.signal;
  }
  const interrupt = (): void => interruption.abort();

  try {
    const common = parseArguments(args, everywhere, true);
    const folder = common.options['config-dir'] as string | undefined;
    const { firstOperandAt = -1 } = common;
    const own = await plugins(
      { settingsFolder: folder === undefined ? undefined : resolvePath(folder) },
      args[firstOperandAt],
    );
    kernel = await startEditor({ plugins: [terminalPlugin(warn, interruption.signal), own] });
    const onlyNeedsWindow = windowOnlyTest(kernel);
    kernel.onProblem((problem) => onlyNeedsWindow(problem) || warn(`${program}: ${problem.message}`));

    const offered = kernel.contributions(cliCommands);
    const findNamed = () => offered.items.find(({ name }) => name !== '' && name === args[firstOperandAt]);
    // Parsed with the command's own options where they are known, so that a value such as `--arg --plugin=x` loads nothing.
    const request = requestOf(parseArguments(args, { ...findNamed()?.options, ...everywhere }, true));
    const loader = pluginStore && (await loadThirdParties(kernel, pluginStore(request)));

    const all = offered.items;
    const named = findNamed();
    const command = named ?? all.find(({ name }) => name === '') ?? noDefaultCommand;
    const owner = offered.ownerOf(command);
    if (named) commandLine += ` ${named.name}`;
    if (owner && loader?.sourceOf(owner)) culprit = `"${owner}" failed: `;

    const table = { ...command.options, ...everywhere };
    const { options, operands } = parseArguments(named ? args.toSpliced(firstOperandAt, 1) : args, table);
    const print = (output: string | Uint8Array): void => void terminal.stdout.write(printable(output));
    if (options.help) {
      print(helpText(program, command, table, all));
      return 0;
    }
    const call: CliCall<OptionTable> = {
      options: options as CliCall<OptionTable>['options'],
      operands,
      get signal() {
        return interruptSignal();
      },
      resolvePath,
      print,
      warn,
      readInput: async () => (await import('node:stream/consumers')).buffer(terminal.stdin),
    };
    return await exitStatusOf(() => command.run(call));
  } catch (error) {
    const isWrongCall = codeOf(error) === 'EUSAGE';
    warn(`${commandLine}: ${isWrongCall ? '' : culprit}${messageOf(error)}`);
    if (!isWrongCall) return 1;
    warn(`Try "${commandLine} --help".`);
    return 2;
  } finally {
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
    await kernel?.dispose();
  }
}
