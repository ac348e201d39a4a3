import {
  commands,
  Commands,
  createEmitter,
  declined,
  definePlugin,
  Kernel,
  messageOf,
  type Command,
  type Plugin,
} from '@shoal/core';
import manifest from '../package.json' with { type: 'json' };

export const commandsPlugin: Plugin = definePlugin({
  id: 'shoal.commands',
  version: manifest.version,
  title: 'Commands',
  description: 'Finds and runs the commands that plugins contribute.',
  essential: true,
  inject: { kernel: Kernel },
  provides: [Commands],
  activate({ contributions, provide, report }, { kernel }) {
    const contributed = contributions(commands);
    const runs = createEmitter<string>(report);
    let index: Map<string, Command> | undefined;
    contributed.onChange(() => (index = undefined));

    function get(id: string): Command | undefined {
      index ??= new Map(contributed.items.toReversed().map((command) => [command.id, command]));
      const command = index.get(id);
      return command?.needs?.some((token) => !kernel.has(token)) ? undefined : command;
    }

    function tryRun(id: string, ...args: unknown[]): Promise<unknown> | undefined {
      const command = get(id);
      if (!command) return Promise.reject(new Error(`There is no command "${id}"`));
      const owner = contributed.ownerOf(command);
      let outcome: unknown;
      try {
        outcome = command.enabled?.(...args) === false ? declined : command.run(...args);
      } catch (error) {
        outcome = Promise.reject(error);
      }
      if (outcome === declined) return undefined;
      return Promise.resolve(outcome)
        .catch((cause: unknown) => {
          throw new Error(`${(command.title ?? id).replace(/…$/, '')} (${owner}): ${messageOf(cause)}`, { cause });
        })
        .finally(() => runs.emit(id));
    }

    provide(Commands, {
      get,
      get all() {
        return contributed.items.filter((command) => get(command.id) === command);
      },
      onDidRun: runs.subscribe,
      run: async (id, ...args) => tryRun(id, ...args),
      tryRun,
    });
  },
});
