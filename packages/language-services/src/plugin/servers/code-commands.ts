import {
  commands,
  keyBindings,
  menus,
  messageOf,
  type Command,
  type PluginContext,
  type TextDocument,
} from '@shoal/core';
import type { ServerCapabilities } from 'vscode-languageserver-protocol';
import type { Attachment } from './attachment.js';
import type { Answers } from './questions.js';
import type { Services } from './services.js';

interface Item {
  readonly action: keyof Answers;
  readonly title: string;
  readonly key: string;
  readonly needs: keyof ServerCapabilities;
}

const items: readonly Item[] = [
  { action: 'references', title: 'Find references', key: 'Shift-F12', needs: 'referencesProvider' },
  { action: 'rename', title: 'Rename symbol…', key: 'F2', needs: 'renameProvider' },
  { action: 'codeActions', title: 'Code actions…', key: 'Mod-k a', needs: 'codeActionProvider' },
  { action: 'hover', title: 'Describe symbol', key: 'Mod-k i', needs: 'hoverProvider' },
  { action: 'signature', title: 'Show parameters', key: 'Mod-Shift-Space', needs: 'signatureHelpProvider' },
];

/** The command that looks for a definition in the open documents. */
const jumpId = 'bflang.jumpToDefinition';

/** Contributes what the user can ask a server about the code at the cursor. */
export function addCodeCommands(
  context: PluginContext,
  services: Services,
  attachmentOf: (document: TextDocument) => Attachment,
): void {
  const { contribute, contributions, onDispose } = context;
  const { documents, notifications } = services;
  let loading: Promise<Answers> | undefined;
  let asking = new AbortController();
  onDispose(() => asking.abort());

  const can = (capability: keyof ServerCapabilities): boolean =>
    Boolean(documents.active && attachmentOf(documents.active).served?.client.capabilities[capability]);

  /** A new question cancels the last. */
  async function ask(action: keyof Answers, title: string): Promise<unknown> {
    const attachment = attachmentOf(documents.active!);
    const { served, session } = attachment;
    asking.abort();
    const { signal } = (asking = new AbortController());
    try {
      const actions = await (loading ??= import('../../ui/servers/answers.js').then((module) =>
        module.createAnswers(context, services),
      ));
      return await actions[action]({ attachment, served: served!, signal });
    } catch (error) {
      if ((error as Error).name !== 'AbortError')
        notifications.error(`${session!.server.title}: “${title.replace('…', '')}” failed: ${messageOf(error)}`);
      return undefined;
    }
  }

  for (const { action, title, key, needs } of items) {
    const id = `languageServers.${action}`;
    contribute(commands, { id, title, category: 'Code', enabled: () => can(needs), run: () => ask(action, title) });
    contribute(keyBindings, { key, command: id, scope: 'editor' });
    contribute(menus, { path: ['Edit', 'Code'], command: id });
  }
  const inContextMenu = items.slice(0, 3);
  contribute(
    menus,
    { path: ['Edit', 'Code'], group: 'go', rank: 52 },
    {
      menu: 'editor',
      group: 'go',
      rank: 51,
      entries: () =>
        inContextMenu
          .filter(({ needs }) => can(needs))
          .map(({ action, title, key }) => ({ title, key, group: 'go', run: () => ask(action, title) })),
    },
  );

  // It takes the place of the simpler command, and leaves to that what the server cannot answer.
  const simpler = (): Command | undefined =>
    contributions(commands).items.find((other) => other.id === jumpId && other !== jump);
  const jump: Command = {
    id: jumpId,
    title: 'Jump to definition',
    category: 'Edit',
    rank: 50,
    enabled: () => can('definitionProvider') || (simpler()?.enabled?.() ?? false),
    async run(...args) {
      if (can('definitionProvider') && (await ask('definition', jump.title)) !== false) return;
      if (simpler()?.enabled?.()) await simpler()!.run(...args);
      else notifications.info('No definition was found.');
    },
  };
  contribute(commands, jump);
  contribute(keyBindings, {
    key: 'F12',
    command: jumpId,
    scope: 'editor',
    rank: 110,
    when: () => can('definitionProvider'),
  });
}
