import {
  cliCommands,
  commands,
  defineCliCommand,
  definePlugin,
  Dialogs,
  Documents,
  Files,
  Host,
  keyBindings,
  menus,
  NodeSides,
  Notifications,
  optional,
  panels,
  toolbars,
  Workbench,
  type Command,
  type Plugin,
} from '@shoal/core';
import { FileEdits } from '@shoal/documents/extend';
import { ChevronsDownUp, RefreshCw, Search } from 'lucide';
import manifest from '../../package.json' with { type: 'json' };
import type { SearchActions } from '../ui/files/actions.js';
import { searchOptions } from './search-options.js';

const panelId = 'search.files';

/** The Search panel and `shoal search`. */
export const searchInFiles: Plugin = definePlugin({
  id: 'shoal.search-in-files',
  version: manifest.version,
  title: 'Search in files',
  description: 'Finds and replaces text or patterns in the files of a folder.',
  inject: {
    dialogs: Dialogs,
    documents: Documents,
    files: Files,
    host: Host,
    notifications: Notifications,
    fileEdits: optional(FileEdits),
    nodeSides: optional(NodeSides),
    workbench: optional(Workbench),
  },
  activate(context, { workbench, ...services }) {
    const { contribute } = context;
    contribute(
      cliCommands,
      defineCliCommand({
        name: 'search',
        summary: 'Finds or replaces text in files.',
        operands: 'PATTERN [PATH...]',
        options: searchOptions,
        run: async (call) => (await import('./search-command.js')).runSearch(call, services),
      }),
    );
    if (!workbench) return;

    let actions: SearchActions | undefined;
    async function load(): Promise<SearchActions> {
      const { SearchActions } = await import('../ui/files/actions.js');
      return (actions ??= new SearchActions(context, { ...services, workbench: workbench! }, panelId));
    }
    async function open(isReplacing: boolean, place?: unknown): Promise<void> {
      // What is typed while the panel loads is not meant for the text.
      if (!actions) workbench!.view?.contentDOM.blur();
      await (await load()).open(isReplacing, typeof place === 'string' ? place : undefined);
    }
    const enabled = (): boolean => actions?.hasResults ?? false;

    const table: readonly Command[] = [
      { id: 'search.inFiles', title: 'Find in files…', run: () => open(false) },
      { id: 'search.replaceInFiles', title: 'Replace in files…', needs: [FileEdits], run: () => open(true) },
      { id: 'search.inFolder', title: 'Search in here…', inPalette: false, run: (path) => open(false, path) },
      { id: 'search.nextResult', title: 'Next search result', enabled, run: () => actions!.step(1) },
      { id: 'search.previousResult', title: 'Previous search result', enabled, run: () => actions!.step(-1) },
      { id: 'search.again', title: 'Search again', icon: RefreshCw, run: async () => (await load()).model.run() },
      {
        id: 'search.foldResults',
        title: 'Fold all results',
        icon: ChevronsDownUp,
        enabled,
        run: () => actions!.model.foldAll(),
      },
      {
        id: 'search.runOnResults',
        title: 'Run a saved replacement on the results…',
        needs: [FileEdits],
        enabled,
        run: () => actions!.runSaved(),
      },
    ];
    contribute(commands, ...table.map((command) => ({ ...command, category: 'Search' })));
    const when = (): boolean => workbench.isPanelVisible(panelId);
    contribute(
      keyBindings,
      { key: 'Mod-Shift-f', command: 'search.inFiles' },
      { key: 'Mod-Shift-h', command: 'search.replaceInFiles' },
      { key: 'F4', command: 'search.nextResult', rank: 50, when },
      { key: 'Shift-F4', command: 'search.previousResult', rank: 50, when },
    );
    contribute(
      menus,
      ...['search.inFiles', 'search.replaceInFiles'].map((command) => ({
        path: ['Edit', 'Find'],
        command,
        group: 'files',
        rank: 41,
      })),
      { menu: 'file-tree', command: 'search.inFolder', group: 'search', rank: 15 },
    );
    contribute(toolbars, ...['search.again', 'search.foldResults'].map((command) => ({ toolbar: panelId, command })));
    contribute(panels, {
      id: panelId,
      title: 'Search',
      icon: Search,
      location: 'side',
      rank: 15,
      render: async (element) => (await load()).render(element),
    });
  },
});
