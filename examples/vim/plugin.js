import { Facet } from '@codemirror/state';
import { getCM, Vim, vim } from '@replit/codemirror-vim';
import {
  booleanPreference,
  commands,
  Commands,
  declined,
  definePlugin,
  Documents,
  editorExtensions,
  keyBindings,
  preferencePanels,
  Preferences,
  Workbench,
} from '@shoal/core';

// Vim's commands are defined once for the page, so each finds its own document's actions in the editor's state.
const actions = Facet.define({ combine: (values) => values[0] });
for (const [name, short] of Object.entries({ write: 'w', quit: 'q', wq: 'wq', xit: 'x' })) {
  Vim.defineEx(name, short, ({ cm6 }, { argString }) => cm6.state.facet(actions)?.(short, argString?.trim() ?? ''));
}

const controlKeys = booleanPreference({ id: 'vim.controlKeys', label: 'Give Vim its Ctrl keys', default: true });
const keys = vim({ status: true });

export default definePlugin({
  id: 'vim',
  version: '1.0.0',
  title: 'Vim keys',
  inject: { registry: Commands, documents: Documents, preferences: Preferences, workbench: Workbench },
  activate({ contribute, report }, { registry, documents, preferences, workbench }) {
    async function runEx(document, command, argument) {
      if (argument !== '' && argument !== '!') throw new Error(`:${command} takes no file name; use Save as…`);
      if (command !== 'q') await registry.run('file.save', document);
      if (command === 'q' && argument === '!') documents.close(document);
      else if (command === 'q' || (command !== 'w' && !document.modified)) await registry.run('file.close', document);
    }
    contribute(editorExtensions, {
      rank: 0,
      extension: (document) => [keys, actions.of((...typed) => runEx(document, ...typed).catch(report))],
    });

    // The editor's own keys come before CodeMirror's, so Vim is asked first about those that it shares with them.
    // It declines Ctrl-F while inserting, say, and then the find bar opens as usual.
    contribute(commands, {
      id: 'vim.key',
      title: 'Send a key to Vim',
      inPalette: false,
      run: (key) => Vim.handleKey(getCM(workbench.view), key, 'user') || declined,
    });
    const when = () => preferences.get(controlKeys);
    for (const letter of 'abdefioruvxy') {
      const args = [`<C-${letter}>`];
      contribute(keyBindings, { key: `Ctrl-${letter}`, command: 'vim.key', args, scope: 'editor', rank: 0, when });
    }
    contribute(preferencePanels, { title: 'Vim', preferences: [controlKeys] });
  },
});
