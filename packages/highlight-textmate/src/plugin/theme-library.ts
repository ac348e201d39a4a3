import type { Files, FolderEntry, Theme } from '@shoal/core';
import { readText } from '@shoal/text';
import { vscodeTheme } from '../engine/themes/read-theme.js';
import { collectIn, extensionAt } from './extension-files.js';
import { mayBeTheme } from './file-kinds.js';

/** The themes of a theme's file, or of an extension. */
export async function themesAt(files: Files, path: string, kind: FolderEntry['kind']): Promise<Theme[]> {
  const extension = await extensionAt(files, path, kind);
  if (extension) {
    return extension.themes.map(({ title, type, path: file, text }) => ({
      id: `vscode:${title}`,
      title,
      type,
      load: async () => vscodeTheme(await text(), { path: file, read: extension.files.read }),
    }));
  }
  if (kind === 'folder' || !mayBeTheme(path)) return [];
  const theme = await vscodeTheme(await readText(files, path), { path, read: (other) => readText(files, other) });
  return [{ id: `vscode:${theme.title}`, title: theme.title, type: theme.type, load: () => theme }];
}

/** The themes in the user's `themes` folder, and those of the extensions in `languages`. */
export async function installedThemes(
  files: Files,
  [themesFolder, languagesFolder]: readonly string[],
  report: (error: unknown) => void,
): Promise<Theme[]> {
  const own = await collectIn(files, themesFolder!, (path, kind) =>
    themesAt(files, path, kind).catch((error: unknown) => (report(error), [])),
  );
  // A faulty extension there is reported by the search for languages.
  const fromExtensions = await collectIn(files, languagesFolder!, async (path, kind) =>
    kind === 'file' && mayBeTheme(path) ? [] : themesAt(files, path, kind).catch(() => []),
  );
  return [...own, ...fromExtensions];
}
