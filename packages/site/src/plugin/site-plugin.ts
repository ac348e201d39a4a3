import { EditorView } from '@codemirror/view';
import { Problems } from '@shoal/check/extend';
import {
  cliCommands,
  commands,
  Commands,
  defineCliCommand,
  definePlugin,
  Dialogs,
  Documents,
  editorExtensions,
  Files,
  Host,
  menus,
  Notifications,
  optional,
  preferencePanels,
  Preferences,
  Workbench,
  type Command,
  type Plugin,
  type TextDocument,
} from '@shoal/core';
import { FileEdits, fileParticipants } from '@shoal/documents/extend';
import manifest from '../../package.json' with { type: 'json' };
import { kindOf } from '../engine/file-kinds.js';
import type { LinkActions } from './link-actions.js';
import { siteRoot } from './services.js';
import { checkWhileEditing } from './while-editing.js';

const root = { value: 'DIR', description: "The site's root, if it is not the current folder or its Site root" };

/** Checks and follows the links between a folder's files, and mends them when files move. */
const site: Plugin = definePlugin({
  id: 'shoal.site',
  version: manifest.version,
  title: 'Links',
  description: 'Checks and follows links, and mends them when files move.',
  inject: {
    files: Files,
    host: Host,
    documents: Documents,
    preferences: Preferences,
    dialogs: Dialogs,
    notifications: Notifications,
    registry: Commands,
    edits: FileEdits,
    problems: optional(Problems),
    workbench: optional(Workbench),
  },
  activate(context, { problems, workbench, ...services }) {
    const { contribute, report } = context;
    const { documents, host, notifications } = services;
    const source = problems?.createSource('Links');
    let loading: Promise<LinkActions> | undefined;
    const actions = (): Promise<LinkActions> =>
      (loading ??= import('./link-actions.js').then(({ LinkActions }) => new LinkActions(services, source, report)));

    const hasLinks = (document: TextDocument | undefined): boolean => kindOf(document?.path ?? '') !== undefined;
    const pathOf = (given: unknown): string | undefined => (typeof given === 'string' ? given : documents.active?.path);
    const hasFolder = (): boolean => host.folders.length > 0;
    const own: Command[] = [
      {
        id: 'site.check',
        title: 'Check links',
        needs: [Problems],
        enabled: hasFolder,
        run: async () => (await actions()).checkSites(),
      },
      {
        id: 'site.linksTo',
        title: 'Find links to this file',
        enabled: (given) => hasFolder() && pathOf(given) !== undefined,
        run: async (given) => (await actions()).showLinksTo(pathOf(given)!),
      },
      {
        id: 'site.unused',
        title: 'List unused files',
        enabled: hasFolder,
        run: async () => (await actions()).showUnused(),
      },
      {
        id: 'site.follow',
        title: 'Follow link',
        enabled: () => hasLinks(documents.active),
        async run() {
          const document = documents.active!;
          if (!(await (await actions()).follow(document, document.state.selection.main.head)))
            notifications.info('There is no link to a file at the cursor.');
        },
      },
    ];
    contribute(commands, ...own.map((command) => ({ ...command, category: 'Links' })));
    contribute(menus, ...own.map(({ id }) => ({ path: ['Tools', 'Links'], command: id })), {
      menu: 'file-tree',
      command: 'site.linksTo',
      group: 'find',
      rank: 40,
    });
    contribute(preferencePanels, { title: 'Site', preferences: [siteRoot] });
    contribute(fileParticipants, {
      changesForMoves: async (moves, signal) => (await actions()).changesForMoves(moves, signal),
      warningOnDelete: async (paths, signal) => (await actions()).warningOnDelete(paths, signal),
    });
    const followOnClick = context.perDocument((document) =>
      EditorView.domEventHandlers({
        click({ ctrlKey, metaKey, clientX: x, clientY: y }, view) {
          const at = ctrlKey || metaKey ? view.posAtCoords({ x, y }) : null;
          if (at !== null)
            actions()
              .then((loaded) => loaded.follow(document, at))
              .catch(report);
        },
      }),
    );
    contribute(editorExtensions, { extension: (document) => (hasLinks(document) ? followOnClick(document) : []) });
    if (workbench && source && hasFolder())
      checkWhileEditing(context, services, source, async (...args) => (await actions()).checkDocument(...args));

    contribute(
      cliCommands,
      defineCliCommand({
        name: 'links',
        summary: 'Prints the broken links of a site, as FILE:LINE:COLUMN: message.',
        operands: '[PATH...]',
        options: { root },
        run: async (call) => (await import('./subcommands.js')).runLinks(call, services),
      }),
      defineCliCommand({
        name: 'move',
        summary: 'Moves a file or folder, and mends the links to it and in it.',
        operands: 'FROM TO',
        options: { 'dry-run': { description: 'Only print what would change' }, root },
        run: async (call) => (await import('./subcommands.js')).runMove(call, services),
      }),
    );
  },
});
export default site;
