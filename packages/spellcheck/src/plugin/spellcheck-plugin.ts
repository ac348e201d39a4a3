import {
  bluefishImporters,
  cliCommands,
  commands,
  defineCliCommand,
  definePlugin,
  Dialogs,
  Documents,
  Files,
  Host,
  keyBindings,
  Languages,
  menus,
  Notifications,
  optional,
  preferencePanels,
  Preferences,
  readableFolders,
  styleSheets,
  toolbars,
  Workbench,
  type Icon,
  type Plugin,
} from '@shoal/core';

import manifest from '../../package.json' with { type: 'json' };
import { contributeUnderlines } from './as-you-type.js';
import { spellingFilters } from './filters.js';
import { aspellLists, enchantFolder, systemFolders } from './dictionaries/places.js';
import { checkAsYouType, defaultLanguage } from './preferences.js';
import type { Spelling } from './spelling.js';
import { spellingStyles } from './styles.js';

const abc: Icon = [
  [
    'path',
    { d: 'M1 12 4 3l3 9M2 9.5h4M10 3v9h2.5a2.3 2.3 0 0 0 0-4.7H10h2a2.1 2.1 0 0 0 0-4.3zM23 4a3.7 4.5 0 1 0 0 7' },
  ],
  ['path', { d: 'm7 18 3.5 3.5L17 15.5' }],
];

/** Underlines as you type, the Spelling window, the personal dictionary and `shoal spell`. */
const spellcheckPlugin: Plugin = definePlugin({
  id: 'shoal.spellcheck',
  version: manifest.version,
  title: 'Spell checking',
  description: 'Checks the prose in pages, comments and strings with Hunspell.',
  inject: {
    documents: Documents,
    dialogs: Dialogs,
    files: Files,
    host: Host,
    notifications: Notifications,
    preferences: Preferences,
    languages: optional(Languages),
    workbench: optional(Workbench),
  },
  async activate(context, injected) {
    const { contribute, contributions, onDispose, getSignal, report } = context;
    const { documents, dialogs, files, host, notifications, preferences, workbench } = injected;
    const services = { ...injected, filters: contributions(spellingFilters), report };
    let started: Promise<Spelling> | undefined;
    const getSpelling = (): Promise<Spelling> =>
      (started ??= import('./spelling.js').then(({ Spelling }) => new Spelling(services)));
    onDispose(async () => (await started)?.dispose());

    /** The Spelling window, while it is open. */
    let shown: { element?: HTMLElement } | undefined;
    function openWindow(): void {
      if (shown) return shown.element?.querySelector('input')?.focus();
      shown = {};
      const closed = dialogs.show({
        title: 'Spelling',
        modal: false,
        size: 'small',
        signal: getSignal(),
        async render(element) {
          const [{ showWindow }, spelling] = await Promise.all([import('../ui/window.js'), getSpelling()]);
          if (shown) shown.element = element;
          return showWindow(element, { spelling, documents, preferences });
        },
      });
      void closed.catch(report).then(() => (shown = undefined));
    }

    async function chooseLanguage(): Promise<void> {
      const spelling = await getSpelling();
      const items = (await spelling.dictionaries()).map(({ tag, title }) => ({
        tag,
        title,
        current: tag === spelling.language,
      }));
      const picked = await dialogs.pick('Spelling language', items);
      if (picked) spelling.useLanguage(picked.tag);
    }

    async function editPersonal(): Promise<void> {
      const { personal } = await getSpelling();
      await personal.add([]);
      await documents.open(personal.path);
    }

    async function importWords(): Promise<void> {
      const { chooseWordLists, importWordLists, importSummary } = await import('./dictionaries/word-lists.js');
      const paths = await chooseWordLists(files, host, dialogs);
      if (paths) notifications.info(importSummary(await importWordLists(files, paths, (await getSpelling()).personal)));
    }

    const isLive = (): boolean => preferences.get(checkAsYouType);
    const spellingCommands = [
      {
        id: 'spelling.check',
        title: 'Check spelling…',
        icon: abc,
        enabled: () => !!documents.active,
        run: openWindow,
      },
      {
        id: 'spelling.asYouType.toggle',
        title: checkAsYouType.field.label,
        checked: isLive,
        run: () => preferences.set(checkAsYouType, !isLive()),
      },
      { id: 'spelling.chooseLanguage', title: 'Spelling language…', run: chooseLanguage },
      { id: 'spelling.editPersonal', title: 'Edit personal dictionary', run: editPersonal },
      { id: 'spelling.importWords', title: 'Import Aspell word list…', run: importWords },
    ];
    for (const command of spellingCommands) {
      contribute(commands, { ...command, category: 'Spelling' });
      contribute(menus, { path: ['Document', 'Spelling'], command: command.id });
    }
    contribute(menus, { path: ['Document', 'Spelling'], group: 'spelling' });
    contribute(toolbars, { command: 'spelling.check', group: 'spelling' });
    contribute(keyBindings, { key: 'F7', command: 'spelling.check' });
    contribute(styleSheets, spellingStyles);
    contribute(preferencePanels, { title: 'Spelling', preferences: [checkAsYouType, defaultLanguage] });
    contribute(bluefishImporters, {
      title: 'Personal dictionary',
      async run() {
        const { findWordLists, importWordLists, importSummary } = await import('./dictionaries/word-lists.js');
        const count = await importWordLists(files, await findWordLists(files, host), (await getSpelling()).personal);
        return count > 0 ? importSummary(count) : undefined;
      },
    });
    contribute(
      cliCommands,
      defineCliCommand({
        name: 'spell',
        summary: 'Prints the misspelled words as FILE:LINE:COLUMN: word, and exits 1 if there are any.',
        operands: 'FILE...',
        options: {
          language: { value: 'TAG', description: 'Use this dictionary, such as de_DE, and not the default one' },
        },
        async run(call) {
          const [{ runSpell }, spelling] = await Promise.all([import('./spell-command.js'), getSpelling()]);
          return runSpell(call, spelling, services);
        },
      }),
    );

    if (workbench) contributeUnderlines(context, { ...injected, workbench }, getSpelling);
    // Without a window this may be the server, which opens Aspell's lists one by one, and not the home folder.
    else contribute(readableFolders, ...systemFolders(host), enchantFolder(host), ...(await aspellLists(files, host)));
  },
});
export default spellcheckPlugin;
