import { cliCommands, commands, defineExtensionPoint, definePlugin, Documents, languages, menus } from '@shoal/core';

/** @type {import('@shoal/core').ExtensionPoint<{ name: string, apply(value: number): number }>} */
export const functions = defineExtensionPoint('calculator.functions');

export default definePlugin({
  id: 'calculator',
  version: '1.0.0',
  title: 'Calculator',
  inject: { documents: Documents },
  activate({ contribute, contributions }, { documents }) {
    // The list is read at each use, so the plugins that fill it can come and go.
    const workOut = async (line) => (await import('./evaluate.js')).evaluate(line, contributions(functions).items);

    contribute(functions, { name: 'sqrt', apply: Math.sqrt });
    contribute(languages, {
      id: 'calculator',
      name: 'Calc',
      extensions: ['.calc'],
      load: async () => (await import('./language.js')).calc,
    });
    contribute(commands, {
      id: 'calculator.workOut',
      title: 'Work out this line',
      enabled: () => documents.active !== undefined,
      async run() {
        const document = documents.active;
        const currentLine = () => document.state.doc.lineAt(document.state.selection.main.head);
        const value = await workOut(currentLine().text);
        document.dispatch({ changes: { from: currentLine().to, insert: ` # ${value}` } });
      },
    });
    contribute(menus, { path: ['Tools'], command: 'calculator.workOut' });
    contribute(cliCommands, {
      name: 'calc',
      summary: 'Works out a sum.',
      operands: 'SUM',
      run: async ({ operands, print }) => print(`${await workOut(operands.join(' '))}\n`),
    });
  },
});
