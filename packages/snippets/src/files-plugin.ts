import { cliCommands, defineCliCommand, definePlugin, Documents, fileCheckers, Files, type Plugin } from '@shoal/core';

export const snippetOptions = {
  from: { value: 'LIBRARY', description: 'A snippets file or a custom_menu' },
  path: { value: 'TITLE', multiple: true, description: 'The titles that lead to the snippet, one for each level' },
  arg: { value: 'VALUE', multiple: true, description: 'The values of its parameters, from %0 on' },
  selection: { value: 'FROM:TO', description: 'Offsets in the text, from 0; without TO, up to its end' },
  write: { description: 'Change the files, and print nothing' },
} as const;

export const filesPlugin: Plugin = definePlugin({
  id: 'shoal.snippet-files',
  version: '1.0.0',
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
      check: async ({ path, text }) => (await import('./check.js')).checkSnippets(text, path),
    });
  },
});

/** The head of a text, if it begins as XML does. */
const withoutComments = (text: string): string =>
  /^\s*</.test(text) ? text.slice(0, 4096).replace(/<!--[^]*?-->/g, '') : '';
