import { cliCommands, commands, Comparisons, createEmitter, definePlugin, Documents } from '@shoal/core';
import { editorExtensions, fileDecorations, FolderTrust, Host, menus, NodeSides, optional } from '@shoal/core';
import { changedLines, differences, setCommitted } from './gutter.js';
import { isFault, Repository } from './repository.js';

export default definePlugin({
  id: 'git',
  version: '1.0.0',
  title: 'Git',
  description: 'Shows what has changed since the last commit.',
  inject: {
    host: Host,
    documents: Documents,
    nodeSides: NodeSides,
    trust: FolderTrust,
    comparisons: optional(Comparisons),
  },
  activate({ contribute, onDispose, getSignal, report }, services) {
    const { host, documents, trust, comparisons } = services;
    const repositories = host.folders.map((folder) => new Repository(folder, services));
    const repositoryOf = (path) => repositories.find(({ folder }) => path?.startsWith(`${folder}/`));
    const changes = createEmitter(report);
    const reported = new Set();
    let queue = Promise.resolve();
    let isQueued = false;
    let hasBegun = false;

    /** A fault, such as that git is not installed, comes back at each refresh. */
    function reportFault(error) {
      if (isFault(error) && !reported.has(error.message)) report(error);
      reported.add(error.message);
    }

    async function refresh() {
      isQueued = false;
      for (const repository of repositories) await repository.refresh(refreshSoon, reportFault).catch(reportFault);
      changes.emit();
      const document = documents.active;
      const text = await repositoryOf(document?.path)?.committedText(document);
      if (documents.all.includes(document)) document.dispatch({ effects: setCommitted.of(text) });
    }

    /** One refresh runs at a time, and however much happens meanwhile leads to just one more. */
    function refreshSoon() {
      if (!isQueued) queue = queue.then(refresh).catch(reportFault);
      isQueued = hasBegun = true;
    }

    onDispose(trust.onChange(refreshSoon));
    onDispose(documents.onChange(({ kind }) => ['activated', 'saved'].includes(kind) && refreshSoon()));
    // Other programs may have changed files while the user was away. The command line has no such event.
    globalThis.addEventListener?.('focus', refreshSoon, { signal: getSignal() });

    contribute(editorExtensions, { extension: changedLines });
    contribute(fileDecorations, {
      onChange: changes.subscribe,
      decorate(path) {
        if (!hasBegun) refreshSoon();
        return repositoryOf(path)?.decorations.get(path);
      },
    });

    const committedText = () => documents.active?.state.field(differences, false)?.committed;
    contribute(commands, {
      id: 'git.compare',
      title: 'Compare with HEAD',
      category: 'Git',
      needs: [Comparisons],
      enabled: () => committedText() !== undefined,
      run() {
        const document = documents.active;
        comparisons.open({
          title: `${document.name} (changes)`,
          original: { label: 'HEAD', text: committedText().toString() },
          changed: { label: 'Working copy', document },
        });
      },
    });
    contribute(menus, { path: ['Tools'], command: 'git.compare' });

    contribute(cliCommands, {
      name: 'changed',
      summary: 'Lists the files that have changed since the last commit.',
      async run({ print }) {
        const [repository] = repositories;
        if (!(await repository.mayRunGit())) throw new Error(`${repository.folder} is not a trusted repository`);
        for (const { code, path } of await repository.status()) print(`${code} ${path}\n`);
      },
    });
  },
});
