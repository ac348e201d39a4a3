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
import manifest from '../../package.json' with { type: 'json' };
import { compareWithSaved } from './file-actions.js';
import { readContent } from './model/file-content.js';
import type { OpenDocument } from './model/open-document.js';

interface Watch {
  readonly path: string;
  readonly stop: Dispose;
  checking: Promise<void>;
  /** The notice that is showing, and the version of the file that it is about. */
  told?: { readonly version: string | null; readonly dismiss: Dispose } | undefined;
}

export const diskChangesPlugin: Plugin = definePlugin({
  id: 'shoal.disk-changes',
  version: manifest.version,
  title: 'Changes on disk',
  description: 'Reloads a file that another program changed, or warns if you have edited it too.',
  inject: {
    documents: Documents,
    files: Files,
    notifications: Notifications,
    registry: Commands,
    workbench: optional(Workbench),
  },
  activate({ onDispose }, { documents, files, notifications, registry, workbench }) {
    if (!workbench) return;
    const watches = new Map<OpenDocument, Watch>();

    function settle(watch: Watch): void {
      watch.told?.dismiss();
      watch.told = undefined;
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
      if (watches.get(document) !== watch) return;
      if (document.saving !== saving || document.version !== known) return check(document, watch);

      document.setOrphan(!stat);
      if (!stat) return tell(watch, null, `${document.name} was deleted by another program. Save it to keep its text.`);
      if (content && document.isEdited && !document.isSavedAs(content)) {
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
      if (content && document.isEdited) document.version = content.version;
      else if (content) document.load(content);
    }

    function watchFile(document: OpenDocument, path: string): void {
      function explain(error: unknown): void {
        // The file will be looked at again when it, or the server, is back.
        if (codeOf(error) === 'EOFFLINE' || codeOf(error) === 'ENOENT') return;
        tell(watch, 'unreadable', `${document.name} was changed by another program: ${messageOf(error)}.`);
      }
      const look = (): unknown => (watch.checking = watch.checking.then(() => check(document, watch)).catch(explain));
      const watch: Watch = { path, stop: files.watch(path, look), checking: Promise.resolve() };
      watches.set(document, watch);
    }

    function keepWatching(open: readonly OpenDocument[]): void {
      for (const [document, watch] of watches) {
        if (watch.told?.version === document.version) settle(watch);
        if (open.includes(document) && document.path === watch.path) continue;
        settle(watch);
        watch.stop();
        watches.delete(document);
      }
      for (const document of open)
        if (document.path !== undefined && !watches.has(document)) watchFile(document, document.path);
    }

    onDispose(() => keepWatching([]));
    onDispose(
      documents.onChange(({ kind }) => kind !== 'transaction' && keepWatching(documents.all as OpenDocument[])),
    );
    keepWatching(documents.all as OpenDocument[]);
  },
});
