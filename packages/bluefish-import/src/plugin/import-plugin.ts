import {
  bluefishImporters,
  cliCommands,
  commands,
  Commands,
  defineCliCommand,
  definePlugin,
  Dialogs,
  Files,
  Host,
  menus,
  preferencePanels,
  Preferences,
  projectFormats,
  readableFolders,
  styleSheets,
  usageError,
  type Plugin,
} from '@shoal/core';
import { join } from '@shoal/text/paths';
import { Import } from 'lucide';
import manifest from '../../package.json' with { type: 'json' };

const css = String.raw;
const reportStyles = css`
  .bluefish-report {
    display: grid;
    gap: 4px;
    overflow-wrap: anywhere;
    white-space: pre-line;
  }
  .bluefish-report ul {
    margin: 0 0 10px;
    padding-left: 20px;
  }
  .bluefish-report button {
    justify-self: end;
  }
`;

/**
 * "Import from Bluefish" and `shoal import-bluefish`, which run all `bluefishImporters`. It brings those for language
 * definitions, editing preferences, templates, bookmarks and recent files itself, and reads Bluefish's project files.
 */
const bluefishImport: Plugin = definePlugin({
  id: 'shoal.bluefish-import',
  version: manifest.version,
  title: 'Import from Bluefish',
  description: 'Takes over what is in a Bluefish settings folder, and reports what it took.',
  inject: { files: Files, host: Host, dialogs: Dialogs, preferences: Preferences, registry: Commands },
  activate({ contribute, contributions }, { files, host, dialogs, preferences, registry }) {
    const usualFolder = join(host.homeFolder, '.bluefish');
    const importAll = async (folder: string) =>
      (await import('./run-import.js')).runImport(files, folder, contributions(bluefishImporters));

    async function askForFolder(): Promise<string | undefined> {
      const values = await dialogs.form({
        title: 'Import from Bluefish',
        message: 'Adds what is in this folder to your settings. The folder itself is not changed.',
        submitLabel: 'Import',
        fields: { folder: { kind: 'text', label: 'Bluefish folder', default: usualFolder } },
      });
      return values?.folder.trim().replace(/^~(?=\/)/, () => host.homeFolder);
    }

    async function run(): Promise<void> {
      const folder = await askForFolder();
      if (folder === undefined) return;
      const [report, { drawReport }] = await Promise.all([importAll(folder), import('../ui/report-view.js')]);
      await dialogs.show({
        title: 'Imported from Bluefish',
        render: (element, close) => drawReport(element, report, close),
      });
    }

    contribute(readableFolders, usualFolder);
    contribute(styleSheets, reportStyles);
    contribute(commands, {
      id: 'bluefish.import',
      title: 'Import from Bluefish…',
      category: 'File',
      icon: Import,
      run,
    });
    contribute(menus, { path: ['File'], command: 'bluefish.import', group: 'import', rank: 70 });
    contribute(
      bluefishImporters,
      {
        title: 'Language definitions',
        run: async (folder) =>
          (await import('./import-languages.js')).importLanguages(
            files,
            folder,
            join(host.settingsFolder, 'languages'),
          ),
      },
      {
        title: 'Preferences',
        async run(folder) {
          const known = contributions(preferencePanels).items.flatMap((panel) => panel.preferences ?? []);
          return (await import('./import-preferences.js')).importPreferences(files, folder, preferences, known);
        },
      },
      {
        title: 'Templates',
        run: async (folder) =>
          (await import('./import-templates.js')).importTemplates(
            files,
            folder,
            join(host.settingsFolder, 'templates'),
          ),
      },
      {
        title: 'Bookmarks',
        run: async (folder) => (await import('./import-session.js')).importBookmarks(files, folder, registry),
      },
      {
        title: 'Recent files',
        run: async (folder) => (await import('./import-session.js')).importRecentFiles(files, folder, registry),
      },
    );
    contribute(projectFormats, {
      extension: '.bfproject',
      read: async (path) => (await import('../engine/read-project.js')).readProject(files, path, host.homeFolder),
    });
    contribute(
      cliCommands,
      defineCliCommand({
        name: 'import-bluefish',
        summary: 'Imports a Bluefish settings folder, by default ~/.bluefish, and reports what it took.',
        operands: '[DIR]',
        async run({ operands: [folder = usualFolder, ...extra], resolvePath, print }) {
          if (extra.length > 0) throw usageError('only one folder can be imported at a time');
          const report = await importAll(resolvePath(folder));
          for (const { heading, lines } of report)
            print(`${heading}:\n${lines.map((line) => `  ${line.replaceAll('\n', '\n    ')}\n`).join('')}`);
          return report.some(({ heading }) => heading === 'Failed') ? 1 : 0;
        },
      }),
    );
  },
});
export default bluefishImport;
