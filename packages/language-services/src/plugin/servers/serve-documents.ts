import { createEmitter, editorExtensions, type PluginContext, type TextDocument } from '@shoal/core';
import { formatters } from '@shoal/editing/extend';
import { symbolSources } from '@shoal/highlight/extend';
import { isWithin, join } from '@shoal/text/paths';
import type { ServerTransport } from '../../engine/lsp/connection/transport.js';
import { canFormat, format } from '../../engine/lsp/features/formatting.js';
import { symbolsOf } from '../../engine/lsp/features/symbols.js';
import { languageServers, type LanguageServer } from '../../extend.js';
import { Attachment } from './attachment.js';
import { addCodeCommands } from './code-commands.js';
import { addServerControls } from './server-controls.js';
import type { ServerList } from './server-list.js';
import { ServerSession, type SessionHost } from './server-session.js';
import type { Services } from './services.js';

/** A server whose last document has closed is kept for this long, in case another is opened. */
const idleTime = 60_000;

function isTransport(value: unknown): boolean {
  const { messages, send, close } = (value ?? {}) as Partial<Record<keyof ServerTransport, unknown>>;
  return Symbol.asyncIterator in Object(messages) && typeof send === 'function' && typeof close === 'function';
}

/** Gives each document its server, and offers what the servers can do to the rest of the editor. */
export function serveDocuments(context: PluginContext, services: Services, list: ServerList): void {
  const { contribute, contributions, onDispose, perDocument, report, getSignal } = context;
  const { host, documents, workbench, notifications, programs } = services;
  const sessions = new Set<ServerSession>();
  const changes = createEmitter(report);
  let ending: Promise<unknown> | undefined;
  let idleTimer: ReturnType<typeof setTimeout> | undefined;

  const attachmentOf = perDocument((document, onClose) => {
    const attachment = new Attachment(document);
    onClose(
      document.onTransaction((transaction) => {
        if (!attachment.session) return;
        if (attachment.isTooLong === (attachment.served !== undefined)) attach(document);
        attachment.follow(transaction);
      }),
    );
    onClose(() => attachment.detach());
    return attachment;
  });
  const controls = addServerControls(context, services, attachmentOf);

  const sessionHost: SessionHost = {
    services,
    connect: (server, folder) =>
      contributions(languageServers).callAsync(server, () => server.connect!(folder), {
        what: 'A language server',
        accepts: isTransport,
      }),
    documentAt: (path) =>
      documents.all.find((document) => (document.path ?? attachmentOf(document).served?.file.path) === path),
    // Later, since a session may be changing because of what `update` is doing.
    onChange: () => queueMicrotask(update),
    onFailure: (session, reason) =>
      void notifications.error(
        `The language server ${session.server.title} keeps failing: ${reason}`,
        { title: 'Show its log', run: () => controls.showLog(session) },
        { title: 'Restart', run: () => session.restart() },
      ),
  };

  function sessionFor(server: LanguageServer, folder: string): ServerSession {
    for (const session of sessions) if (session.server === server && session.folder === folder) return session;
    const session = new ServerSession(server, folder, sessionHost);
    sessions.add(session);
    if (list.isEdited(server)) session.state = 'stopped';
    session.followTrust();
    return session;
  }

  /** The innermost opened folder around a document. An untitled one counts as lying in the first. */
  function folderOf({ path }: TextDocument): string | undefined {
    if (path === undefined) return host.folders[0] ?? '/';
    return host.folders.filter((folder) => isWithin(path, folder)).sort((a, b) => b.length - a.length)[0];
  }

  function attach(document: TextDocument): void {
    const attachment = attachmentOf(document);
    const before = attachment.served;
    const [server, folder, name] = [list.serverFor(document), folderOf(document), list.nameOf(document)];
    const session = server && folder !== undefined ? sessionFor(server, folder) : undefined;
    attachment.attach(
      session,
      document.path ?? join(folder!, `untitled-${document.id}${/\.[^./]*$/.exec(name)?.[0] ?? ''}`),
      name,
    );
    if (attachment.served === before) return;
    // This may be running inside a transaction.
    queueMicrotask(() => {
      if (getSignal().aborted || !documents.all.includes(document)) return;
      documents.reconfigure(document);
      changes.emit();
    });
  }

  function end(session: ServerSession): void {
    sessions.delete(session);
    ending = Promise.all([ending, session.stop()]);
  }

  /** One that the user stopped, or that failed, is remembered, so that it does not come back with the next file. */
  const isIdle = (session: ServerSession): boolean =>
    ['starting', 'running'].includes(session.state) &&
    !documents.all.some((document) => attachmentOf(document).session === session);

  function update(): void {
    if (getSignal().aborted) return;
    documents.all.forEach(attach);
    const servers = list.all;
    for (const session of sessions) if (!servers.includes(session.server)) end(session);
    clearTimeout(idleTimer);
    if ([...sessions].some(isIdle)) idleTimer = setTimeout(() => [...sessions].filter(isIdle).forEach(end), idleTime);
    workbench.refresh();
  }

  onDispose(() => {
    clearTimeout(idleTimer);
    sessions.forEach(end);
    return ending;
  });
  list.changes.subscribe(update);
  if (programs) onDispose(programs.trust.onChange(() => sessions.forEach((session) => session.followTrust())));
  onDispose(
    documents.onChange(({ kind, document }) => {
      if (kind === 'opened' || kind === 'closed') update();
      else if (kind === 'properties' || kind === 'saved') attach(document);
      const served = kind === 'saved' && attachmentOf(document).served;
      if (served) served.client.save(served.file);
    }),
  );

  const servedOf = (document: TextDocument) =>
    documents.all.includes(document) ? attachmentOf(document).served : undefined;
  contribute(editorExtensions, {
    extension: (document) => (servedOf(document) ? attachmentOf(document).extension : []),
  });
  contribute(symbolSources, {
    onChange: changes.subscribe,
    symbolsOf(document, signal) {
      const served = servedOf(document);
      return served?.client.quietly(() => symbolsOf(served, signal));
    },
  });
  contribute(formatters, {
    title: 'Language server',
    rank: 50,
    claims(document) {
      const served = servedOf(document);
      return served !== undefined && canFormat(served);
    },
    format(document, request) {
      const served = servedOf(document);
      return served?.client.quietly(() => format(served, request));
    },
  });
  addCodeCommands(context, services, attachmentOf);
  update();
}
