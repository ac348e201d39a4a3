import { Commands } from '@shoal/core';
import { documentsPlugin } from '@shoal/documents/plugin/documents';
import editing from '@shoal/editing/plugin';
import { languagesPlugin } from '@shoal/highlight/plugin/languages';
import { startEditor } from '@shoal/runtime';
import type { Editor, EditorOptions } from './editor.js';
import { memoryHost } from './memory-host.js';
import { shellPlugin } from './shell/shell-plugin.js';
import { languagePlugin, loadFullLanguages } from './text/language-plugin.js';
import { TextModel } from './text/text-model.js';
import { textPlugin } from './text/text-plugin.js';
import { viewingLanguages } from './text/viewing-languages.js';

/** Starts a kernel that shows `model` in `root`. The model outlives it, and can be shown again. */
export async function startIn(
  root: ShadowRoot,
  model: TextModel,
  { plugins, overrides = [] }: Pick<EditorOptions, 'plugins' | 'overrides'>,
): Promise<Editor> {
  const kernel = await startEditor({
    overrides,
    plugins: [
      [memoryHost, documentsPlugin, editing, languagesPlugin],
      // A plugin may rely on all that a language can do, even in an editor that never has the focus.
      plugins ? await loadFullLanguages() : viewingLanguages,
      [shellPlugin(root, model), textPlugin(model), languagePlugin(model)],
      plugins ?? [],
    ],
  });
  return {
    kernel,
    get value() {
      return model.value;
    },
    set value(value) {
      model.value = value;
    },
    get document() {
      return model.document!;
    },
    get view() {
      return model.view!;
    },
    onChange: (listener) => model.edits.subscribe(() => listener(model.value)),
    configure: (settings) => model.configure(settings),
    run: async (command, ...args) => (await kernel.resolve(Commands)).run(command, ...args),
    focus: () => model.view?.focus(),
    dispose: () => kernel.dispose(),
  };
}

/** Puts an editor with no window around it in a page. Its text can be edited at once; its language loads after that. */
export async function createEditor(options: EditorOptions): Promise<Editor> {
  const { parent, value = '', plugins, overrides, ...settings } = options;
  if (typeof parent?.appendChild !== 'function') throw new TypeError('createEditor needs an element as its "parent"');
  const element = parent.appendChild(document.createElement('shoal-embed'));
  try {
    const model = new TextModel(value, settings);
    const editor = await startIn(element.attachShadow({ mode: 'open' }), model, { plugins, overrides });
    return Object.assign(editor, { dispose: () => (element.remove(), editor.kernel.dispose()) });
  } catch (error) {
    element.remove();
    throw error;
  }
}
