import {
  codeOf,
  messageOf,
  type Commands,
  type Dialogs,
  type Documents,
  type Notifications,
  type OpenOptions,
  type TextDocument,
  type Viewers,
  type ViewerTab,
} from '@shoal/core';
import { basename, dirname } from '@shoal/text/paths';
import { declarationOf, declareOwnEncoding } from './model/declaration.js';

/** What a tab shows. */
export type Tab = TextDocument | ViewerTab;

export const isViewerTab = (tab: Tab): tab is ViewerTab => 'viewer' in tab;

/** The command that compares a document with its file. The window has it. */
export const compareWithSaved = 'file.compareWithSaved';

/** Opening, saving and closing as the user meets them, questions included. False means cancelled or failed. */
export interface FileActions {
  open(path: string, options?: OpenOptions): Promise<void>;
  chooseAndOpen(): Promise<void>;
  save(tab: Tab): Promise<boolean>;
  saveAs(document: TextDocument): Promise<boolean>;
  revert(document: TextDocument, encoding?: string): Promise<void>;
  close(tab: Tab): Promise<boolean>;
}

interface Services {
  readonly documents: Documents;
  readonly dialogs: Dialogs;
  readonly notifications: Notifications;
  readonly registry?: Commands;
  readonly viewers?: Viewers | undefined;
}

export function createFileActions({ documents, dialogs, notifications, registry, viewers }: Services): FileActions {
  const folderOf = (document: TextDocument | undefined): string | undefined => document?.path && dirname(document.path);

  async function open(path: string, options: OpenOptions = {}): Promise<void> {
    try {
      const asksForText = options.line !== undefined || options.encoding !== undefined;
      const viewer = asksForText ? undefined : viewers?.forFile(path).find(({ secondary }) => !secondary);
      if (viewer) viewers!.open(viewer.id, { path });
      else await documents.open(path, options);
    } catch (error) {
      if (codeOf(error) !== 'EBINARY') return void notifications.error(messageOf(error));
      const message = `${basename(path)} does not look like a text file.`;
      if (await dialogs.ask({ title: 'Open a binary file?', message, choices: ['Open as text'] })) {
        await open(path, { ...options, encoding: 'utf-8' });
      }
    }
  }

  async function write(document: TextDocument, options: { path?: string; overwrite?: boolean }): Promise<boolean> {
    try {
      await documents.save(document, options);
      return true;
    } catch (error) {
      if (codeOf(error) === 'ECHANGED') {
        const message = `Another program has changed or deleted ${document.name} since it was opened.`;
        const choice = await dialogs.ask({
          title: 'The file has changed',
          message,
          choices: ['Save as…', 'Overwrite', ...(registry?.get(compareWithSaved) ? ['Compare'] : [])],
        });
        if (choice === 'Compare') return registry!.run(compareWithSaved, document).then(() => false);
        if (choice === 'Overwrite') return write(document, { ...options, overwrite: true });
        return choice !== undefined && saveAs(document);
      }
      if (codeOf(error) === 'EUNENCODABLE') {
        const also = declarationOf(document) ? ' If it is saved as UTF-8, it will declare that too.' : '';
        const message = `${messageOf(error)}.${also}`;
        if (!(await dialogs.ask({ title: 'The encoding is too small', message, choices: ['Save as UTF-8'] })))
          return false;
        document.setFormat({ encoding: 'utf-8', byteOrderMark: false });
        declareOwnEncoding(document);
        return write(document, options);
      }
      const dismiss = notifications.error(`${messageOf(error)}. Your text is still here.`, {
        title: 'Save as…',
        run: () => saveAs(document),
      });
      // An error stays until it is dismissed, and this one would go on saying that a saved text is not saved.
      const stop = documents.onChange((event) => {
        if (event.document !== document || (event.kind !== 'saved' && event.kind !== 'closed')) return;
        stop();
        dismiss();
      });
      return false;
    }
  }

  async function saveAs(document: TextDocument): Promise<boolean> {
    const path = await dialogs.chooseSavePath({ title: 'Save as', folder: folderOf(document), name: document.name });
    return path !== undefined && write(document, { path, overwrite: true });
  }

  async function save(tab: Tab): Promise<boolean> {
    if (!isViewerTab(tab)) return tab.path === undefined ? saveAs(tab) : write(tab, {});
    try {
      await viewers!.save(tab);
      return true;
    } catch (error) {
      const dismiss = notifications.error(`${messageOf(error)}. Your changes are still here.`);
      const stop = viewers!.onChange(() => {
        if (tab.modified && viewers!.tabs.includes(tab)) return;
        stop();
        dismiss();
      });
      return false;
    }
  }

  return {
    open,
    save,
    saveAs,
    async chooseAndOpen() {
      const paths = await dialogs.chooseFiles({ title: 'Open', folder: folderOf(documents.active), multiple: true });
      for (const path of paths ?? []) await open(path);
    },
    async revert(document, encoding) {
      const message = `Discard your changes to ${document.name}?`;
      if (document.modified && !(await dialogs.ask({ title: 'Revert', message, choices: ['Revert'] }))) return;
      await documents.revert(document, { encoding });
    },
    async close(tab) {
      if (tab.modified) {
        if (isViewerTab(tab)) viewers!.activate(tab);
        else documents.activate(tab);
        const message = `${tab.name} has changes that are not saved.`;
        const choice = await dialogs.ask({ title: 'Save before closing?', message, choices: ['Save', 'Don’t save'] });
        if (choice === undefined || (choice === 'Save' && !((await save(tab)) && !tab.modified))) return false;
      }
      if (isViewerTab(tab)) viewers!.close(tab);
      else documents.close(tab);
      return true;
    },
  };
}
