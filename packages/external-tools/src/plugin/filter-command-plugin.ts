import {
  cliCommands,
  defineCliCommand,
  definePlugin,
  Dialogs,
  Documents,
  Host,
  optional,
  Preferences,
  Processes,
  type Plugin,
} from '@shoal/core';
import manifest from '../../package.json' with { type: 'json' };
import { limitsIn } from './preferences.js';
import { filterOptions } from './running/filter-options.js';

export const filterCommandPlugin: Plugin = definePlugin({
  id: 'shoal.filter-command',
  version: manifest.version,
  title: 'shoal filter',
  description: 'Runs a filter on a file from the command line.',
  inject: {
    documents: Documents,
    dialogs: Dialogs,
    host: Host,
    preferences: Preferences,
    processes: optional(Processes),
  },
  activate({ contribute }, { documents, dialogs, host, preferences, processes }) {
    if (!processes) return;
    const command = defineCliCommand({
      name: 'filter',
      summary: 'Sends a file through a program, and prints or writes the result.',
      operands: 'FILE',
      options: filterOptions,
      async run(call) {
        const { filterFile } = await import('./running/filter-file.js');
        await filterFile(call, documents, { processes, host, dialogs, limits: limitsIn(preferences) });
      },
    });
    contribute(cliCommands, command);
  },
});
