import { commands, menus, statusItems, styleSheets, type PluginContext, type TextDocument } from '@shoal/core';
import { longestText, type Attachment } from './attachment.js';
import type { ServerSession } from './server-session.js';
import type { Services } from './services.js';

const category = 'Language server';
const logStyle = `.server-log {
  box-sizing: border-box; height: 100%; margin: 0; padding: 12px 16px; overflow: auto;
  font: 12px/1.5 var(--shoal-monospace); white-space: pre-wrap; overflow-wrap: anywhere;
}`;

function statusOf({ session, isTooLong }: Attachment): string | undefined {
  if (!session) return undefined;
  const { server, state, run } = session;
  if (isTooLong) return `${server.title}: off above ${longestText.toLocaleString('en')} characters`;
  if (state === 'offered') return `Start ${server.title}…`;
  if (!run) return `${server.title}: ${state}`;
  return `${server.title}: ${run.client.isSilent ? 'not answering' : (run.client.activity ?? 'ready')}`;
}

/** Contributes the state of the active document's server to the status bar, and the commands that start and stop it. */
export function addServerControls(
  { contribute, getSignal }: PluginContext,
  { documents, dialogs }: Services,
  attachmentOf: (document: TextDocument) => Attachment,
): { showLog(session: ServerSession): Promise<void> } {
  const current = (): ServerSession | undefined => documents.active && attachmentOf(documents.active).session;
  const isUp = ({ state }: ServerSession): boolean => state === 'starting' || state === 'running';

  async function showLog({ server, log }: ServerSession): Promise<void> {
    const { renderLog } = await import('../../ui/servers/log-view.js');
    await dialogs.show({
      title: `Log of ${server.title}`,
      size: 'large',
      signal: getSignal(),
      render: (element) => renderLog(element, log),
    });
  }

  const actions = [
    {
      id: 'start',
      title: 'Start',
      suits: (session: ServerSession) => !isUp(session),
      run: (session: ServerSession) => session.restart(),
    },
    { id: 'restart', title: 'Restart', suits: isUp, run: (session: ServerSession) => session.restart() },
    { id: 'stop', title: 'Stop', suits: isUp, run: (session: ServerSession) => session.stop() },
    { id: 'log', title: 'Show the log', suits: () => true, run: showLog },
  ];
  for (const { id: name, title, suits, run } of actions) {
    const id = `languageServers.${name}`;
    const enabled = (): boolean => current() !== undefined && suits(current()!);
    contribute(commands, { id, title, category, enabled, run: () => run(current()!) });
    contribute(menus, { path: ['Tools', category], command: id });
  }

  contribute(commands, {
    id: 'languageServers.manage',
    title: 'Manage…',
    category,
    inPalette: false,
    enabled: () => current() !== undefined,
    async run() {
      const session = current()!;
      const suiting = actions.filter(({ suits }) => suits(session));
      const action = session.state === 'offered' ? suiting[0] : await dialogs.pick(session.server.title, suiting);
      await action?.run(session);
    },
  });
  contribute(statusItems, {
    id: 'languageServers.state',
    title: category,
    command: 'languageServers.manage',
    rank: 15,
    text: () => documents.active && statusOf(attachmentOf(documents.active)),
  });
  contribute(styleSheets, logStyle);
  return { showLog };
}
