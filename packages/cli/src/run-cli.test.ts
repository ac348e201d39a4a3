import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { cliCommands, definePlugin, Dialogs, Notifications, type CliCommand, type PluginSet } from '@shoal/core';
import { nodeHost } from '@shoal/host-node';
import { PluginStore, type PluginRequest } from '@shoal/plugin-loader';
import { afterAll, expect, test, vi } from 'vitest';
import { runCli, type CliOptions } from './run-cli.js';

const settingsFolder = mkdtempSync(join(tmpdir(), 'shoal-'));
afterAll(() => rmSync(settingsFolder, { recursive: true }));

const offering = (id: string, ...commands: CliCommand[]) =>
  definePlugin({
    id,
    version: '1.0.0',
    activate({ contribute }) {
      for (const command of commands) contribute(cliCommands, command);
    },
  });
const running = (run: CliCommand['run']) => offering('test', { name: 'go', summary: 'Goes.', run });

const echo: CliCommand = {
  name: 'echo',
  summary: 'Prints its operands.',
  operands: 'WORD...',
  options: { glue: { value: 'TEXT', description: 'Put this between them' } },
  run: ({ operands, options, print }) => print(operands.join(String(options.glue ?? ' '))),
};
const open: CliCommand = {
  name: '',
  summary: 'Opens.',
  run: ({ operands, print }) => print(`open ${operands.join()}`),
};

async function run(line: string, plugins: PluginSet, more: Partial<CliOptions> = {}) {
  const written = { stdout: '', stderr: '' };
  const streamTo = (name: keyof typeof written) => ({ write: (output: unknown) => (written[name] += String(output)) });
  const status = await runCli({
    program: 'fish',
    args: line.split(' ').filter(Boolean),
    plugins: () => [nodeHost({ settingsFolder }), plugins],
    terminal: { stdin: Readable.from([Buffer.from('typed')]), stdout: streamTo('stdout'), stderr: streamTo('stderr') },
    ...more,
  });
  return { ...written, status };
}

/** A store that has these third-party plugins, and notes what it was asked for. */
const storeOf = (plugins: PluginSet = []) =>
  vi.fn(({ safeMode }: PluginRequest) =>
    definePlugin({
      id: 'store',
      version: '1.0.0',
      provides: [PluginStore],
      activate({ provide }) {
        provide(PluginStore, {
          safeMode,
          onChange: () => () => {},
          list: async () => [{ name: 'theirs', revision: '1' }],
          load: async () => ({ default: plugins }),
          async install() {},
          async uninstall() {},
        });
      },
    }),
  );

test('the first operand chooses the command, and anything else goes to the default one', async () => {
  const plugin = offering('test', open, echo);
  expect(await run('--config-dir echo echo a --glue + echo', plugin)).toEqual({
    stdout: 'a+echo',
    stderr: '',
    status: 0,
  });
  expect((await run('a.html echo', plugin)).stdout).toBe('open a.html,echo');
  expect((await run('-- echo', plugin)).stdout).toBe('open echo');
});

test.each([
  ['', 'fish: a command is needed\nTry "fish --help".\n'],
  ['ehco', 'fish: unknown command "ehco"\nTry "fish --help".\n'],
  ['echo --glu=+', 'fish echo: unknown option --glu\nTry "fish echo --help".\n'],
  ['echo --safe-mode', 'fish echo: unknown option --safe-mode\nTry "fish echo --help".\n'],
])('the wrong call "%s" ends with status 2, and says where help is', async (line, stderr) => {
  expect(await run(line, offering('test', echo))).toEqual({ stdout: '', stderr, status: 2 });
});

test('the help lists the commands by name, and that of a command lists its options', async () => {
  const plugin = offering('test', { ...echo, name: 'shout' }, open, echo);
  expect((await run('--help', plugin)).stdout).toBe(`Usage: fish [OPTION...]
       fish COMMAND [OPTION...]

Opens.

Commands:
  echo   Prints its operands.
  shout  Prints its operands.

Options:
  --config-dir DIR  Keep settings in this folder
  --help            Show this help
`);
  expect(await run('echo -h', plugin)).toMatchObject({
    stdout: expect.stringMatching(
      /^Usage: fish echo \[OPTION...] WORD...\n\nPrints its operands.\n\nOptions:\n {2}--glue TEXT /,
    ),
    status: 0,
  });
});

test('a command reads standard input, and gives the exit status', async () => {
  const plugin = running(async ({ readInput, print }) => {
    print(await readInput());
    return 1;
  });
  expect(await run('go', plugin)).toEqual({ stdout: 'typed', stderr: '', status: 1 });
});

test('a failure ends with status 1, and the plugins are stopped all the same', async () => {
  const stopped = vi.fn();
  const watcher = definePlugin({
    id: 'watcher',
    version: '1.0.0',
    activate: ({ onDispose }) => onDispose(stopped),
  });
  const failing = running(() => Promise.reject(new Error('no water')));
  expect(await run('go', [watcher, failing])).toEqual({ stdout: '', stderr: 'fish go: no water\n', status: 1 });
  expect(stopped).toHaveBeenCalledOnce();
});

test('notifications go to standard error, and a dialog counts as cancelled', async () => {
  const asking = definePlugin({
    id: 'asking',
    version: '1.0.0',
    inject: { dialogs: Dialogs, notifications: Notifications },
    activate({ contribute }, { dialogs, notifications }) {
      const ask = async () =>
        void notifications.info(`chosen: ${String(await dialogs.chooseFiles({ title: 'Open' }))}`);
      contribute(cliCommands, { name: 'go', summary: '', run: ask });
    },
  });
  expect(await run('go', asking)).toEqual({ stdout: '', stderr: 'chosen: undefined\n', status: 0 });
});

test('the plugins are made for the subcommand, and get --config-dir as an absolute path', async () => {
  const plugins = vi.fn(() => nodeHost({ settingsFolder }));
  await run('--help --config-dir here go', [], { plugins });
  expect(plugins).toHaveBeenCalledWith({ settingsFolder: join(process.cwd(), 'here').replaceAll('\\', '/') }, 'go');
});

test('only a command that asks for the signal takes over Ctrl-C, and only while it runs', async () => {
  const before = process.listeners('SIGINT');
  const added = () => process.listeners('SIGINT').filter((listener) => !before.includes(listener));
  const plugin = running((call) => {
    call.print(`${added().length} `);
    const { signal } = call;
    for (const listener of added()) listener('SIGINT');
    call.print(String(signal.aborted));
  });
  expect((await run('go', plugin)).stdout).toBe('0 true');
  expect(added()).toEqual([]);
});

test('the store is asked for each --plugin, but not for one that is the value of another option', async () => {
  const pluginStore = storeOf();
  const line = 'echo --plugin=a --glue --plugin=b --plugin c --safe-mode x y';
  expect((await run(line, offering('test', echo), { pluginStore })).stdout).toBe('x--plugin=by');
  expect(pluginStore).toHaveBeenCalledWith({ plugins: ['a', 'c'], safeMode: true });
});

test("a third party's command that fails is blamed on its plugin", async () => {
  const pluginStore = storeOf(running(() => Promise.reject(new Error('no water'))));
  expect(await run('go', [], { pluginStore })).toMatchObject({
    stderr: 'fish go: "test" failed: no water\n',
    status: 1,
  });
});

test('a subcommand whose result is no status fails, and says so', async () => {
  const result = await run(
    'go',
    running(() => ({}) as never),
  );
  expect(result).toMatchObject({ status: 1, stderr: 'fish go: its result is not an exit status\n' });
});

test('a subcommand that can never settle fails, and says so', async () => {
  const result = await run(
    'go',
    running(() => {
      // This is how Node says that it has nothing left to wait for.
      process.listeners('beforeExit').at(-1)!(0);
      return new Promise(() => {});
    }),
  );
  expect(result).toMatchObject({ status: 1, stderr: 'fish go: it waits for something that will never happen\n' });
});
