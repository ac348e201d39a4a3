import { cliCommands, defineCliCommand, definePlugin, Documents, fileCheckers, Files, type Plugin } from '@shoal/core';
import manifest from '../../package.json' with { type: 'json' };
import { snippetOptions } from './snippet-options.js';

export const filesPlugin: Plugin = definePlugin({
  id: 'shoal.snippet-files',
  version: manifest.version,
  title: 'Snippet files',
  description: 'Runs snippets on the command line, and finds the faults in snippets files.',
  inject: { documents: Documents, files: Files },
  activate(context, services) {
    context.contribute(
      cliCommands,
      defineCliCommand({
        name: 'snippet',
        summary: 'Runs a snippet or an entry of a custom menu on files, and prints the result.',
        operands: 'FILE...',
        options: snippetOptions,
        run: async (call) => (await import('./snippet-command.js')).snippetCommand(call, { ...services, context }),
      }),
    );
    context.contribute(fileCheckers, {
      claims: ({ path, text }) =>
        /(^|[/.])snippets$/.test(path) || /<(?![?!])([^\s/>]*)/.exec(withoutComments(text))?.[1] === 'snippets',
      check: async ({ path, text }) => (await import('../engine/file/check.js')).checkSnippets(text, path),
    });
  },
});

/** The head of a text, if it begins as XML does. */
const withoutComments = (text: string): string =>
  /^\s*</.test(text) ? text.slice(0, 4096).replace(/<!--[^]*?-->/g, '') : '';
