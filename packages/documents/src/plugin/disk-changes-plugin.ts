import {
  codeOf,
  Commands,
  definePlugin,
  Documents,
  Files,
  messageOf,
  Notifications,
  optional,
  Workbench,
  type Dispose,
  type Plugin,
} from '@shoal/core';
import { dirname } from '@shoal/text/paths';
import manifest from '../../package.json' with { type: 'json' };
import { compareWithSaved } from './file-actions.js';
import type { DocumentList } from './model/document-list.js';
import { readContent } from './model/file-content.js';
import type { OpenDocument } from './model/open-document.js';

interface Watch {
  readonly path: string;
  readonly stop: Dispose;
  checking: Promise<void>;
  hasEnded?: boolean;
  /** The notice that is showing, and the version of the file that it is about. */
  told?: { readonly version: string | null; readonly dismiss: Dispose } | undefined;
}

export const diskChangesPlugin: Plugin = definePlugin({
  id: 'shoal.disk-changes',
  version: manifest.version,
  title: 'Changes on disk',
  description:
    'Reloads a file that another program changed, or warns if you have edited it too. Follows moved folders.',
  inject: {
    documents: Documents,
    files: Files,
    notifications: Notifications,
    registry: Commands,
    workbench: optional(Workbench),
  },
  activate({ onDispose, perDocument }, { documents, files, notifications, registry, workbench }) {
    if (!workbench) return;
    const stateOf = perDocument((_, onClose) => {
      const state: { watch?: Watch | undefined } = {};
      onClose(() => end(state.watch));
      return state;
    });
    let dismissMove: Dispose | undefined;

    function settle(watch: Watch): void {
      watch.told?.dismiss();
      watch.told = undefined;
    }

    function end(watch: Watch | undefined): void {
      if (!watch) return;
      watch.hasEnded = true;
      watch.stop();
      settle(watch);
    }

    /** Where the file has gone with its folder, unless another document has it by now. */
    async function newPlaceOf(path: string, version: string): Promise<string | undefined> {
      const found = await (await import('./model/find-moved.js')).findMoved(files, path, version);
      return documents.all.some((other) => other.path === found) ? undefined : found;
    }

    function follow(document: OpenDocument, from: string, to: string): void {
      document.setOrphan(false);
      (documents as DocumentList).relocate(document, to);
      // One notice is enough for all the open files of a folder.
      dismissMove?.();
      dismissMove = notifications.info(`${dirname(from)} was moved to ${dirname(to)}. Its open files have followed.`);
    }

    function tell(watch: Watch, version: string | null, ...notice: Parameters<Notifications['warn']>): void {
      if (watch.told?.version === version) return;
      settle(watch);
      watch.told = { version, dismiss: notifications.warn(...notice) };
    }

    async function check(document: OpenDocument, watch: Watch): Promise<void> {
      const { saving } = document;
      await saving;
      const known = document.version;
      const stat = await files.stat(watch.path);
      const content =
        stat && stat.version !== known ? await readContent(files, watch.path, document.chosenEncoding) : undefined;
      const moved = !stat && known !== null ? await newPlaceOf(watch.path, known).catch(() => undefined) : undefined;
      if (watch.hasEnded) return;
      if (document.saving !== saving || document.version !== known) return check(document, watch);
      if (moved) return follow(document, watch.path, moved);

      document.setOrphan(!stat);
      if (!stat) return tell(watch, null, `${document.name} was deleted by another program. Save it to keep its text.`);
      if (content && document.isEdited && !document.isSavedAs(content)) {
        document.markOutdated();
        const reload = { title: 'Reload', run: () => documents.revert(document) };
        const keep = { title: 'Keep mine', run() {} };
        const message = `${document.name} was changed by another program, and you have edited it too.`;
        const compare = {
          title: 'Compare',
          run() {
            // A notice closes with any of its buttons, but the question is still open.
            settle(watch);
            tell(watch, content.version, message, reload, keep);
            return registry.run(compareWithSaved, document);
          },
        };
        return tell(
          watch,
          content.version,
          message,
          reload,
          keep,
          ...(registry.get(compareWithSaved) ? [compare] : []),
        );
      }
      settle(watch);
      if (content && document.isEdited) document.adoptVersion(content.version);
      else if (content) document.load(content);
    }

    function watchFile(document: OpenDocument, path: string): Watch {
      function explain(error: unknown): void {
        // The file will be looked at again when it, or the server, is back.
        if (watch.hasEnded || codeOf(error) === 'EOFFLINE' || codeOf(error) === 'ENOENT') return;
        tell(watch, 'unreadable', `${document.name} was changed by another program: ${messageOf(error)}.`);
      }
      const look = (): unknown => (watch.checking = watch.checking.then(() => check(document, watch)).catch(explain));
      const watch: Watch = { path, stop: files.watch(path, look), checking: Promise.resolve() };
      return watch;
    }

    function keepWatching(document: OpenDocument): void {
      const state = stateOf(document);
      if (state.watch?.told?.version === document.version) settle(state.watch);
      if (state.watch?.path === document.path) return;
      end(state.watch);
      state.watch = document.path === undefined ? undefined : watchFile(document, document.path);
    }

    onDispose(
      documents.onChange(({ kind, document }) => {
        if (kind !== 'transaction' && documents.all.includes(document)) keepWatching(document as OpenDocument);
      }),
    );
    (documents.all as OpenDocument[]).forEach(keepWatching);
  },
});
