import { EditorView } from '@codemirror/view';
import {
  createEmitter,
  editorExtensions,
  type Dialogs,
  type DocumentEvent,
  type Documents,
  type Emitter,
  type Host,
  type PluginContext,
  type SettingStore,
  type TextDocument,
} from '@shoal/core';
import { isWithin } from '@shoal/text/paths';
import {
  bookmarkGutter,
  bookmarkOf,
  bookmarks,
  setBookmarks,
  storedOf,
  type Bookmark,
  type StoredBookmark,
} from '../../engine/bookmarks.js';
import { storedBookmarks } from './stored-bookmarks.js';

export interface BookmarkServices {
  readonly documents: Documents;
  readonly host: Host;
  readonly dialogs: Dialogs;
  readonly storage: SettingStore;
}

/** The bookmarks of one file, or of an untitled document, which goes by its id. */
export interface MarkedFile {
  readonly key: string;
  readonly document?: TextDocument | undefined;
  readonly marks: readonly StoredBookmark[];
}

const mostInFile = 10_000;
const storingPause = 1000;

const marksOf = ({ state }: TextDocument): readonly Bookmark[] => state.field(bookmarks, false) ?? [];
const storedMarksOf = (document: TextDocument): StoredBookmark[] =>
  marksOf(document).map((mark) => storedOf(document.state.doc, mark));

/** All bookmarks: in the open documents, where they follow edits, and in the storage for the other files. */
export class BookmarkList {
  readonly changes: Emitter;
  readonly #services: BookmarkServices;
  readonly #stateOf: (document: TextDocument) => {
    hasGutter?: boolean;
    storedAs?: string | undefined;
    timer?: ReturnType<typeof setTimeout>;
  };

  constructor(context: PluginContext, services: BookmarkServices) {
    const { documents, storage } = (this.#services = services);
    this.changes = createEmitter(context.report);
    this.#stateOf = context.perDocument((_, onDispose) => {
      const state: { timer?: ReturnType<typeof setTimeout> } = {};
      onDispose(() => clearTimeout(state.timer));
      return state;
    });
    context.contribute(editorExtensions, {
      rank: 45,
      extension: (document) => (this.#stateOf(document).hasGutter ? bookmarkGutter : []),
    });
    context.onDispose(documents.onChange((event) => this.#follow(event)));
    context.onDispose(storage.onChange(() => this.changes.emit()));
    for (const document of documents.all) this.#restore(document);
  }

  /** The files with bookmarks that are open, or lie in an opened folder. */
  get files(): MarkedFile[] {
    const { documents, host, storage } = this.#services;
    const closed = Object.entries(storage.get(storedBookmarks)).filter(([path]) =>
      host.folders.some((folder) => isWithin(path, folder)),
    );
    const all = new Map<string, MarkedFile>(closed.map(([key, marks]) => [key, { key, marks }]));
    for (const document of documents.all) {
      const key = document.path ?? document.id;
      all.set(key, { key, document, marks: storedMarksOf(document) });
    }
    return [...all.values()].filter(({ marks }) => marks.length > 0).sort((a, b) => a.key.localeCompare(b.key));
  }

  /** Changes the bookmarks of a file, open or not. */
  change(key: string, change: (marks: readonly StoredBookmark[]) => readonly StoredBookmark[]): void {
    const { documents, storage } = this.#services;
    const document = documents.all.find(({ path, id }) => (path ?? id) === key);
    const marks = change(document ? storedMarksOf(document) : (storage.get(storedBookmarks)[key] ?? []));
    if (marks.length > mostInFile)
      throw new Error(`A file can have ${mostInFile.toLocaleString('en')} bookmarks at most`);
    if (document) this.#set(document, marks);
    else this.#store({ [key]: marks });
    if (document) this.#storeOpen(document);
    this.changes.emit();
  }

  /** Adds bookmarks to lines that have none, and gives how many that were. */
  add(added: readonly (StoredBookmark & { readonly path: string })[]): number {
    let count = 0;
    for (const key of new Set(added.map(({ path }) => path))) {
      const own = added.filter(({ path }) => path === key).map(({ line, name, text }) => ({ line, name, text }));
      this.change(key, (marks) => {
        const all = [...new Map([...own, ...marks].map((mark) => [mark.line, mark])).values()];
        count += all.length - marks.length;
        return all.sort((a, b) => a.line - b.line);
      });
    }
    return count;
  }

  toggle(key: string, line: number): void {
    this.change(key, (marks) =>
      marks.some((mark) => mark.line === line) ? marks.filter((mark) => mark.line !== line) : [...marks, { line }],
    );
  }

  /** Asks for the name of a line's bookmark, which it makes if there is none. */
  async name(key: string, line: number): Promise<void> {
    const old = this.files.find((file) => file.key === key)?.marks.find((mark) => mark.line === line);
    const fields = { name: { kind: 'text', label: 'Name', default: old?.name ?? '' } } as const;
    const values = await this.#services.dialogs.form({ title: `Bookmark of line ${line}`, fields });
    if (values)
      this.change(key, (marks) =>
        [...marks.filter((mark) => mark.line !== line), { ...old, line, name: values.name.trim() || undefined }].sort(
          (a, b) => a.line - b.line,
        ),
      );
  }

  /** Goes to the next or the previous bookmark of a document, round its ends. */
  step(document: TextDocument, direction: 1 | -1): void {
    const { from } = document.state.doc.lineAt(document.state.selection.main.head);
    const marks = direction > 0 ? marksOf(document) : marksOf(document).toReversed();
    const anchor = (marks.find(({ at }) => (at - from) * direction > 0) ?? marks[0])?.at;
    if (anchor !== undefined)
      document.dispatch({
        selection: { anchor },
        effects: EditorView.scrollIntoView(anchor, { y: 'center' }),
        userEvent: 'select',
      });
  }

  #follow({ kind, document, transaction }: DocumentEvent): void {
    if (kind === 'opened') return this.#restore(document);
    if (marksOf(document).length === 0) return;
    if (kind === 'closed' && document.path !== undefined) this.#store({ [document.path]: storedMarksOf(document) });
    if (kind === 'saved' || (kind === 'properties' && document.path !== this.#stateOf(document).storedAs))
      this.#storeOpen(document);
    if (!transaction?.docChanged) return;
    const state = this.#stateOf(document);
    clearTimeout(state.timer);
    state.timer = setTimeout(() => this.#storeOpen(document), storingPause);
  }

  #restore(document: TextDocument): void {
    const marks = this.#services.storage.get(storedBookmarks)[document.path ?? ''];
    this.#stateOf(document).storedAs = document.path;
    if (marks) this.#set(document, marks);
  }

  #set(document: TextDocument, marks: readonly StoredBookmark[]): void {
    const state = this.#stateOf(document);
    if (state.hasGutter !== marks.length > 0) {
      state.hasGutter = marks.length > 0;
      this.#services.documents.reconfigure(document);
    }
    document.dispatch({ effects: setBookmarks.of(marks.map((mark) => bookmarkOf(document.state.doc, mark))) });
  }

  #storeOpen(document: TextDocument): void {
    const state = this.#stateOf(document);
    if (document.path !== undefined)
      this.#store({ [state.storedAs ?? document.path]: [], [document.path]: storedMarksOf(document) });
    state.storedAs = document.path;
    this.changes.emit();
  }

  #store(changed: Readonly<Record<string, readonly StoredBookmark[]>>): void {
    const { storage } = this.#services;
    const old = storage.get(storedBookmarks);
    if (Object.entries(changed).every(([path, marks]) => JSON.stringify(old[path] ?? []) === JSON.stringify(marks)))
      return;
    void storage.set(
      storedBookmarks,
      Object.fromEntries(Object.entries({ ...old, ...changed }).filter(([, marks]) => marks.length > 0)),
    );
  }
}
