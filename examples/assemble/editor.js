import { commands, keyBindings, override } from '@shoal/core';
import documents from '@shoal/documents/plugin';
import editing from '@shoal/editing/plugin';
import bflang from '@shoal/highlight-bflang/plugin';
import highlight from '@shoal/highlight/plugin';
import { browserHost } from '@shoal/host-browser';
import { startEditor } from '@shoal/runtime';
import thumbnails from '@shoal/thumbnails/plugin';
import { workbench } from '@shoal/workbench';

export function mountEditor(parent, name) {
  const host = browserHost({ name, files: { 'index.html': `<h1 class="title">${name}</h1>\n` }, open: ['index.html'] });
  return startEditor({
    plugins: [host, workbench({ parent }), documents, editing, [highlight, bflang], thumbnails],
    overrides: [
      override(commands, (command) => (command.id === 'thumbnails.multi' ? undefined : command)),
      override(keyBindings, (binding) => (binding.command === 'file.new' ? { ...binding, key: 'F4' } : binding)),
    ],
  });
}
