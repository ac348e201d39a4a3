import {
  commands,
  Commands,
  definePlugin,
  Dialogs,
  Documents,
  Host,
  menus,
  type Command,
  type Plugin,
} from '@shoal/core';
import { basename, dirname, join } from '@shoal/text/paths';
import { Download, FileInput, FolderInput, Upload } from 'lucide';
import manifest from '../package.json' with { type: 'json' };
import { LinkableFiles } from './files/browser-files.js';
import { chooseUploads, download, pickers, unlessCancelled, type Pickers } from './transfers.js';

export const computerCommands: Plugin = definePlugin({
  id: 'shoal.host.computer',
  version: manifest.version,
  title: 'Files of this computer',
  description: 'Uploads and downloads files and, where the browser allows it, edits them in place.',
  inject: { files: LinkableFiles, host: Host, documents: Documents, dialogs: Dialogs, registry: Commands },
  activate({ contribute }, { files, host, documents, dialogs, registry }) {
    const root = host.folders[0]!;
    const hasDocument = (): boolean => documents.active !== undefined;

    async function upload(near: unknown): Promise<void> {
      const uploads = await chooseUploads();
      const folder = typeof near !== 'string' ? root : (await files.stat(near))?.kind === 'file' ? dirname(near) : near;
      for (const file of uploads) {
        const path = join(folder, file.name);
        const question = { title: 'Replace the file?', message: `${file.name} already exists.`, choices: ['Replace'] };
        if ((await files.stat(path)) && !(await dialogs.ask(question))) continue;
        await files.write(path, new Uint8Array(await file.arrayBuffer()));
        if (uploads.length === 1 && !/^image\/(?!svg)/.test(file.type)) await registry.run('file.open', path);
      }
    }

    async function downloadFile(path: unknown): Promise<void> {
      if (typeof path === 'string') download(basename(path), await files.read(path));
      else download(documents.active!.name, documents.bytesOf(documents.active!));
    }

    const inPlace = (browser: Pickers): Command[] => [
      {
        id: 'computer.openFile',
        title: 'Open from this computer…',
        icon: FileInput,
        async run() {
          for (const handle of (await unlessCancelled(browser.showOpenFilePicker({ multiple: true }))) ?? []) {
            await registry.run('file.open', await files.link(root, handle));
          }
        },
      },
      {
        id: 'computer.openFolder',
        title: 'Add a folder of this computer…',
        icon: FolderInput,
        async run() {
          const handle = await unlessCancelled(browser.showDirectoryPicker({ mode: 'readwrite' }));
          if (handle) await files.link(root, handle);
        },
      },
      {
        id: 'computer.saveAs',
        title: 'Save to this computer…',
        enabled: hasDocument,
        async run() {
          const document = documents.active!;
          const handle = await unlessCancelled(browser.showSaveFilePicker({ suggestedName: document.name }));
          if (handle) await documents.save(document, { path: await files.link(root, handle), overwrite: true });
        },
      },
    ];
    const transfers: Command[] = [
      { id: 'computer.upload', title: 'Upload…', icon: Upload, run: upload },
      {
        id: 'computer.download',
        title: 'Download',
        icon: Download,
        enabled: (path) => typeof path === 'string' || hasDocument(),
        run: downloadFile,
      },
    ];

    const browser = pickers();
    const own = [...(browser ? inPlace(browser) : []), ...transfers];
    contribute(commands, ...own.map((command) => ({ ...command, category: 'File' })));
    contribute(
      menus,
      ...own.map(({ id }) => ({ path: ['File'], command: id, group: 'computer', rank: 25 })),
      ...transfers.map(({ id }) => ({ menu: 'file-tree', command: id, group: 'computer', rank: 30 })),
    );
  },
});
