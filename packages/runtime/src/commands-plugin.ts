import {
  commands,
  Commands,
  createEmitter,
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

    provide(Commands, {
      get,
      get all() {
        return contributed.items.filter((command) => get(command.id) === command);
      },
      onDidRun: runs.subscribe,
      async run(id, ...args) {
        const command = get(id);
        if (!command) throw new Error(`There is no command "${id}"`);
        const owner = contributed.ownerOf(command);
        try {
          return command.enabled?.(...args) === false ? undefined : await command.run(...args);
        } catch (cause) {
          throw new Error(`${command.title.replace(/…$/, '')} (${owner}): ${messageOf(cause)}`, { cause });
        } finally {
          runs.emit(id);
        }
      },
    });
  },
});
