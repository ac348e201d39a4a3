import { cliCommands, defineCliCommand, definePlugin, Files, Languages, type Plugin } from '@shoal/core';
import manifest from '../../package.json' with { type: 'json' };

export const highlightCommandPlugin: Plugin = definePlugin({
  id: 'shoal.highlight-command',
  version: manifest.version,
  title: 'shoal highlight',
  description: 'Prints highlighted files on the command line.',
  inject: { languages: Languages, files: Files },
  activate(context, services) {
    const command = defineCliCommand({
      name: 'highlight',
      summary: 'Prints files with their highlighting.',
      operands: 'FILE...',
      options: {
        definition: { value: 'FILE', description: 'Use this language definition, whatever the files are called' },
        format: { value: 'ansi|html|spans', description: 'What to print; the default is ansi' },
        theme: { value: 'NAME|FILE', description: 'Use the colours of this theme' },
        classes: { description: 'Write classes in HTML, in place of inline styles' },
      },
      run: async (call) => (await import('./print-highlighted.js')).printHighlighted(call, context, services),
    });
    context.contribute(cliCommands, command);
  },
});
