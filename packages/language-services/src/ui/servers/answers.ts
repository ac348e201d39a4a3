import { panels, type Dispose, type PluginContext } from '@shoal/core';
import { ListTree } from 'lucide';
import { codeActionsAt } from '../../engine/lsp/features/code-actions.js';
import { definitionsAt, referencesAt, type FilePlace } from '../../engine/lsp/features/locations.js';
import { nameToRename, planRename } from '../../engine/lsp/features/rename.js';
import type { Attachment } from '../../plugin/servers/attachment.js';
import type { Question, Answers } from '../../plugin/servers/questions.js';
import type { Services } from '../../plugin/servers/services.js';
import { goTo, withLines, type ListedPlace } from './places.js';

const referencesPanel = 'languageServers.references';
const mostPlaces = 10_000;

export function createAnswers({ contribute, report }: PluginContext, services: Services): Answers {
  const { documents, dialogs, notifications, workbench } = services;
  let removePanel: Dispose | undefined;

  /** Gives a test of whether the user is still where they asked, so that a late answer does not take them away. */
  function stays({ document }: Attachment): () => boolean {
    const { doc, selection } = document.state;
    return () => documents.active === document && document.state.doc === doc && document.state.selection.eq(selection);
  }

  const list = ({ attachment, served }: Question, places: readonly FilePlace[]): Promise<ListedPlace[]> =>
    withLines(
      places.slice(0, mostPlaces),
      attachment.session?.folder ?? '',
      (path) => served.client.files.get(path)?.doc.toJSON(),
      services,
    );

  const open = ({ attachment: { document }, served }: Question, place: FilePlace): Promise<void> =>
    goTo(place, services, !document.path && place.path === served.file.path ? document : undefined);

  return {
    async definition(question) {
      const { attachment, served, signal } = question;
      const isStillThere = stays(attachment);
      const places = await definitionsAt(served, attachment.document.state.selection.main.head, signal);
      if (!isStillThere()) return true;
      if (places.length === 0) return false;
      const choices = async () =>
        (await list(question, places)).map((place) => ({
          ...place,
          title: place.text || place.name,
          detail: `${place.name}:${place.line}`,
        }));
      const place = places.length === 1 ? places[0] : await dialogs.pick('Definitions', await choices());
      if (place) await open(question, place);
      return true;
    },

    async references(question) {
      const { attachment, served, signal } = question;
      const { state } = attachment.document;
      const found = await referencesAt(served, state.selection.main.head, signal);
      if (found.length === 0) return void notifications.info('No references were found.');
      const [places, { renderReferences }] = await Promise.all([
        list(question, found),
        import('./references-panel.js'),
      ]);
      signal.throwIfAborted();
      const word = state.wordAt(state.selection.main.head);
      const count = found.length > places.length ? `${places.length} of ${found.length}` : places.length;
      removePanel?.();
      removePanel = contribute(panels, {
        id: referencesPanel,
        title: `References${word ? ` to ${state.sliceDoc(word.from, word.to).slice(0, 40)}` : ''} (${count})`,
        icon: ListTree,
        location: 'bottom',
        render: (element) =>
          renderReferences(element, { places, open: (place) => void open(question, place).catch(report) }),
      });
      workbench.setPanelVisible(referencesPanel, true);
    },

    async rename({ attachment, served, signal }) {
      const { client, run } = served;
      const { state } = attachment.document;
      const { revision } = client;
      const isStillThere = stays(attachment);
      const oldName = await nameToRename(served, state, signal);
      if (!isStillThere()) return;
      if (!oldName) return void notifications.info('There is nothing here that can be renamed.');
      const values = await dialogs.form({
        title: 'Rename symbol',
        submitLabel: 'Rename',
        fields: { name: { kind: 'text', label: 'New name', default: oldName, monospace: true } },
        validate: ({ name }) => (name.trim() ? undefined : 'Give a name.'),
      });
      const newName = values?.name.trim();
      if (!newName || newName === oldName) return;
      const title = `Rename ${oldName} to ${newName}`;
      const renaming = { offset: state.selection.main.head, oldName, newName, read: run.edits.read };
      const plan = await notifications.progress(title, (progress) =>
        planRename(served, { ...renaming, signal: progress.signal }),
      );
      if (plan.files.length === 0 && !plan.moves?.length) notifications.info('The server found nothing to rename.');
      else await run.edits.apply(title, plan, revision);
    },

    async codeActions({ attachment, served, signal }) {
      const { revision } = served.client;
      const isStillThere = stays(attachment);
      const actions = await codeActionsAt(served, attachment.document.state.selection.main, { signal });
      if (!isStillThere()) return;
      if (actions.length === 0) return void notifications.info('There are no code actions here.');
      const choice = await dialogs.pick(
        'Code actions',
        actions.map((action) => ({ title: action.title, action })),
      );
      if (choice) await served.run.runAction(choice.action, revision);
    },

    async hover({ attachment, served }) {
      const { view } = workbench;
      if (view && !(await attachment.hover.showAtCursor(view, served)))
        notifications.info('The server has nothing to say about this.');
    },

    signature: ({ attachment }) => attachment.signatures.show(),
  };
}
