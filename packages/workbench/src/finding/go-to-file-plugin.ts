import {
  commands,
  Commands,
  createEmitter,
  definePlugin,
  Dialogs,
  Documents,
  Files,
  Host,
  keyBindings,
  menus,
  type Plugin,
} from '@shoal/core';
import { FileSearch } from 'lucide';
import manifest from '../../package.json' with { type: 'json' };
import type { FileFinder, FoundFile } from './file-finder.js';

export const goToFilePlugin: Plugin = definePlugin({
  id: 'shoal.go-to-file',
  version: manifest.version,
  title: 'Go to file',
  description: 'Opens any file of the opened folders by a few letters of its path.',
  inject: { files: Files, host: Host, documents: Documents, dialogs: Dialogs, registry: Commands },
  activate({ contribute, onDispose, report }, { files, host, documents, dialogs, registry }) {
    const changes = createEmitter();
    let loading: Promise<FileFinder> | undefined;
    async function load(): Promise<FileFinder> {
      const { FileFinder, FileIndex } = await import('./file-finder.js');
      const index = new FileIndex(files, host.folders, report);
      index.changes.subscribe(() => changes.emit());
      onDispose(() => index.dispose());
      return new FileFinder(index, host.folders);
    }

    async function run(): Promise<void> {
      const finder = (loading ??= load()).then((loaded) => (loaded.index.refresh(), loaded));
      // The file in front comes last, so that Enter goes to another.
      const { all, active } = documents;
      const open = [...all.filter((document) => document !== active), active].flatMap((it) => it?.path ?? []);
      // The list opens before anything is loaded, or the next letters would go into the text.
      const picked = await dialogs.pick<FoundFile>('Go to file', [], {
        search: async (query) => (await finder).find(query, open),
        onChange: changes.subscribe,
      });
      if (picked) await registry.run('file.open', picked.path, picked.place);
    }

    const id = 'workbench.goToFile';
    const enabled = (): boolean => host.folders.length > 0;
    contribute(commands, { id, title: 'Go to file…', category: 'File', icon: FileSearch, enabled, run });
    contribute(keyBindings, { key: 'Mod-p', command: id });
    contribute(menus, { path: ['File'], command: id, group: 'open', rank: 12 });
  },
});
