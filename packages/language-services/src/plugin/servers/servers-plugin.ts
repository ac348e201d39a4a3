import { Problems } from '@shoal/check/extend';
import {
  ChildProcesses,
  definePlugin,
  Dialogs,
  Documents,
  Files,
  FolderTrust,
  Host,
  Languages,
  lazy,
} from '@shoal/core';
import { Notifications, optional, preferencePanels, Preferences, Processes, Workbench, type Plugin } from '@shoal/core';
import { FileEdits } from '@shoal/documents/extend';
import manifest from '../../../package.json' with { type: 'json' };
import { ServerList, serverRows } from './server-list.js';

export const serversPlugin: Plugin = definePlugin({
  id: 'shoal.language-servers',
  version: manifest.version,
  title: 'Language servers',
  description: 'Completion, problems, renaming and more, from the language servers that are installed.',
  inject: {
    host: Host,
    files: Files,
    documents: Documents,
    preferences: Preferences,
    dialogs: Dialogs,
    notifications: Notifications,
    workbench: optional(Workbench),
    languages: optional(Languages),
    processes: optional(Processes),
    childProcesses: optional(ChildProcesses),
    problems: optional(Problems),
    fileEdits: optional(FileEdits),
    getTrust: lazy(FolderTrust),
  },
  activate(context, services) {
    const { documents, workbench, childProcesses, getTrust } = services;
    // A subcommand is over before a server has started.
    if (!workbench) return;
    if (childProcesses)
      context.contribute(preferencePanels, { title: 'Language servers', rank: 65, preferences: [serverRows] });
    const list = new ServerList(context, services);
    let loading: Promise<void> | undefined;

    async function load(): Promise<void> {
      const { serveDocuments } = await import('./serve-documents.js');
      const programs = childProcesses && { childProcesses, trust: await getTrust() };
      if (!context.getSignal().aborted) serveDocuments(context, { ...services, workbench: workbench!, programs }, list);
    }

    /** Nothing more is loaded until a document has a server. */
    function loadIfNeeded(): void {
      if (!loading && documents.all.some((document) => list.serverFor(document)))
        loading = load().catch(context.report);
    }
    list.changes.subscribe(loadIfNeeded);
    context.onDispose(documents.onChange(({ kind }) => (kind === 'opened' || kind === 'saved') && loadIfNeeded()));
    loadIfNeeded();
  },
});
