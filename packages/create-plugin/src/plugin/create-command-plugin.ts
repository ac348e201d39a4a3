import { cliCommands, defineCliCommand, definePlugin, Files, usageError, type Plugin } from '@shoal/core';
import { basename, join } from '@shoal/text/paths';
import manifest from '../../package.json' with { type: 'json' };
import { pluginFiles } from '../engine/plugin-files.js';

/** `shoal create-plugin DIR`. */
const createPlugin: Plugin = definePlugin({
  id: 'shoal.create-plugin',
  version: manifest.version,
  title: 'shoal create-plugin',
  description: 'Writes a new plugin from the command line.',
  inject: { files: Files },
  activate({ contribute }, { files }) {
    const command = defineCliCommand({
      name: 'create-plugin',
      summary: 'Writes a new plugin, with a command, a menu item, a preference, a test and a README.',
      operands: 'DIR',
      options: {
        'from-registry': { description: "Take Shoal's packages from the npm registry, not from copies in vendor/" },
      },
      async run({ options, operands, resolvePath, print, warn }) {
        if (operands.length !== 1) throw usageError('one folder is needed');
        const folder = resolvePath(operands[0]!);
        const tarballs = options['from-registry'] ? [] : await (await import('../node/pack-test-kit.js')).packTestKit();
        const paths = Object.fromEntries(tarballs.map(({ name, filename }) => [name, `vendor/${filename}`]));
        const contents = [
          ...Object.entries(pluginFiles(basename(folder), paths)).map(
            ([name, text]) => [name, new TextEncoder().encode(text)] as const,
          ),
          ...tarballs.map(({ name, bytes }) => [paths[name]!, bytes] as const),
        ];
        for (const path of contents.map(([name]) => join(folder, name))) {
          if (await files.stat(path)) throw new Error(`${path} already exists; nothing was written`);
        }
        for (const [name, bytes] of contents) {
          await files.write(join(folder, name), bytes, { expect: null });
          print(`${join(operands[0]!, name)}\n`);
        }
        warn('In that folder, "shoal --plugin ." tries the plugin, and "npm install && npm test" tests it.');
      },
    });
    contribute(cliCommands, command);
  },
});
export default createPlugin;
