import {
  definePlugin,
  Files,
  Host,
  optional,
  themes,
  Themes,
  type Dispose,
  type Plugin,
  type PluginContext,
  type Theme,
} from '@shoal/core';
import { themeFormats } from '@shoal/highlight/extend';
import { join } from '@shoal/text/paths';
import manifest from '../../package.json' with { type: 'json' };
import { isArchive, mayBeTheme } from './file-kinds.js';
import { shippedThemes } from './shipped.generated.js';

const library = () => import('./theme-library.js');
const foldersOf = ({ settingsFolder }: Host): string[] =>
  ['themes', 'languages'].map((name) => join(settingsFolder, name));

/** The code that reads themes is loaded only if the user may have one. */
async function findInstalled(files: Files, host: Host, report: (error: unknown) => void): Promise<Theme[]> {
  const folders = foldersOf(host);
  const entries = (await Promise.all(folders.map((folder) => files.list(folder).catch(() => [])))).flat();
  const mayHaveOne = entries.some(({ name, kind }) => kind === 'folder' || isArchive(name) || mayBeTheme(name));
  return mayHaveOne ? (await library()).installedThemes(files, folders, report) : [];
}

/** Offers the user's themes, and follows changes to them. */
function followInstalled({ contribute, getSignal, onDispose, report }: PluginContext, files: Files, host: Host): void {
  let withdraw: Dispose | undefined;
  let searches = 0;
  async function search(): Promise<void> {
    const serial = ++searches;
    const found = await findInstalled(files, host, report);
    if (serial !== searches || getSignal().aborted) return;
    const old = withdraw;
    withdraw = found.length > 0 ? contribute(themes, ...found) : undefined;
    old?.();
  }
  const update = (): void => void search().catch(report);
  for (const folder of foldersOf(host)) onDispose(files.watch(folder, update));
  update();
}

export const themesPlugin: Plugin = definePlugin({
  id: 'shoal.vscode-themes',
  version: manifest.version,
  title: 'VS Code themes',
  description: 'Brings some well-known colour themes, and reads those in your settings folder.',
  inject: { files: Files, host: Host, shown: optional(Themes) },
  activate(context, { files, host, shown }) {
    const { contribute, report } = context;
    // Without a window to show them in, the user's themes are read only when one is asked for.
    if (shown) followInstalled(context, files, host);
    const load = async (id: string) => (await import('../engine/shipped/themes.js')).shippedTheme(id);
    contribute(themes, ...shippedThemes.map(([id, title, type]) => ({ id, title, type, load: () => load(id) })));
    contribute(themeFormats, {
      installed: () => findInstalled(files, host, report),
      async describe(path) {
        const found = await files.stat(path);
        return found ? (await library()).themesAt(files, path, found.kind) : [];
      },
    });
  },
});
