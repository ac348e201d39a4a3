import { definePlugin, Files, Host, Images, messageOf, type Plugin, type PluginSet } from '@shoal/core';
import { join } from '@shoal/text/paths';
import manifest from '../package.json' with { type: 'json' };
import { BrowserFiles, LinkableFiles } from './files/browser-files.js';
import { canvasImages } from './canvas-images.js';
import { computerCommands } from './computer-commands.js';
import { StoredVolume } from './files/stored-volume.js';

/** The argument of {@link browserHost}. */
export interface BrowserHostOptions {
  /**
   * Names the storage; the default is `default`. Editors with one name share their files and settings; those with
   * different names never meet.
   */
  readonly name?: string;
  /** Files to begin with, by their paths in the opened folder, `/files`. They are written on the first visit only. */
  readonly files?: Readonly<Record<string, string | Uint8Array>>;
  /** The paths in the opened folder to open in tabs, if they exist. */
  readonly open?: readonly string[];
}

const folder = '/files';

function storageHost({ name = 'default', files: firstFiles = {}, open = [] }: BrowserHostOptions): Plugin {
  return definePlugin({
    id: 'shoal.host',
    version: manifest.version,
    title: 'Browser host',
    description: 'Keeps files and settings in this browser.',
    essential: true,
    provides: [Host, Files, LinkableFiles, Images],
    async activate({ provide, onDispose }) {
      const storageName = `shoal:${name}`;
      const first = Object.entries(firstFiles).map(
        ([path, content]) =>
          [join(folder, path), typeof content === 'string' ? new TextEncoder().encode(content) : content] as const,
      );
      const stored = await StoredVolume.open(storageName, folder, new Map(first)).catch((error: unknown) => {
        throw new Error(`the browser’s storage "${storageName}" cannot be opened (${messageOf(error)})`);
      });
      const files = new BrowserFiles(storageName, stored);
      onDispose(() => files.close());

      const initialFiles: string[] = [];
      for (const path of open) if (await stored.stat(join(folder, path))) initialFiles.push(join(folder, path));
      provide(Host, { settingsFolder: '/settings', homeFolder: folder, folders: [folder], initialFiles });
      provide(Files, files);
      provide(LinkableFiles, files);
      provide(Images, canvasImages(files));
    },
  });
}

/**
 * The host for a page with no server. It provides `Files` on the browser's storage and `Images` on a canvas, and adds
 * Upload and Download to the File menu. With the File System Access API it also edits the user's own files in place.
 */
export function browserHost(options: BrowserHostOptions = {}): PluginSet {
  return [storageHost(options), computerCommands];
}
