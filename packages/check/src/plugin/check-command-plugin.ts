import {
  cliCommands,
  defineCliCommand,
  definePlugin,
  fileCheckers,
  Files,
  messageOf,
  usageError,
  type FileFault,
  type Plugin,
} from '@shoal/core';
import { formatFault, readText } from '@shoal/text';
import { dirname, join, relative } from '@shoal/text/paths';
import manifest from '../../package.json' with { type: 'json' };
import { checkersOf, findFaults } from './checkers.js';

/** A file is called what the user called it, and so is the folder of a file included from there. */
function describe(fault: FileFault, path: string, typedName: string): string {
  const fromFolder = relative(dirname(path), fault.path);
  return formatFault({
    ...fault,
    path:
      fault.path === path ? typedName : fromFolder.startsWith('..') ? fault.path : join(dirname(typedName), fromFolder),
    message: fault.severity === 'warning' ? `warning: ${fault.message}` : fault.message,
  });
}

export const checkCommandPlugin: Plugin = definePlugin({
  id: 'shoal.check-command',
  version: manifest.version,
  title: 'shoal check',
  description: 'Prints the faults in definitions, snippets and menus on the command line.',
  inject: { files: Files },
  activate({ contribute, contributions }, { files }) {
    const command = defineCliCommand({
      name: 'check',
      summary: 'Prints the faults in pages, CSS, JSON, definitions, snippets and menus, as FILE:LINE:COLUMN: message.',
      operands: 'FILE...',
      options: { strict: { description: 'Fail on warnings too' } },
      async run({ options: { strict }, operands, resolvePath, print, warn }) {
        if (operands.length === 0) throw usageError('a file is needed');
        let status = 0;
        for (const name of operands) {
          try {
            const path = resolvePath(name);
            const file = { path, text: await readText(files, path) };
            const checkers = checkersOf(file, contributions(fileCheckers));
            if (checkers.length === 0) throw new Error(`${name} is not a kind of file that can be checked`);
            const { faults, isComplete } = await findFaults(file, checkers, contributions(fileCheckers));
            print(faults.map((fault) => `${describe(fault, path, name)}\n`).join(''));
            if (!isComplete || faults.some(({ severity }) => strict || severity === 'error')) status = 1;
          } catch (error) {
            warn(messageOf(error));
            status = 1;
          }
        }
        return status;
      },
    });
    contribute(cliCommands, command);
  },
});
