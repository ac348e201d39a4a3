import { EditorSelection } from '@codemirror/state';
import {
  codedError,
  codeOf,
  createEmitter,
  editorExtensions,
  messageOf,
  saveHooks,
  type DocumentEvent,
  type Documents,
  type Files,
  type OpenOptions,
  type PluginContext,
  type TextDocument,
} from '@shoal/core';
import { isWithin, normalize } from '@shoal/text/paths';
import { openHooks } from '../../extend.js';
import { atOnce, inSlices } from '../../engine/in-slices.js';
import { ContributedExtensions } from './contributed-extensions.js';
import { inEncoding, newContent, readContent, type FileContent } from './file-content.js';
import { OpenDocument } from './open-document.js';
import { findSameFile } from './same-file.js';

/** The `Documents` service, as the plugins of this package know it. */
export interface DocumentList extends Documents {
  /** Tells a document where its file has gone. */
  relocate(document: OpenDocument, path: string): void;
}

const saveHookLimits = { what: 'A save hook', timeLimit: 5000 };
const openHookLimits = { what: 'An open hook', timeLimit: 5000 };

const clamp = (value: number, max: number): number => Math.max(1, Math.min(value, max));

function goTo(document: TextDocument, { line, column = 1 }: OpenOptions): void {
  if (line === undefined) return;
  const { from, length } = document.state.doc.line(clamp(line, document.state.doc.lines));
  document.dispatch({ selection: EditorSelection.cursor(from + clamp(column, length + 1) - 1), scrollIntoView: true });
}

export function createDocumentList(
  files: Files,
  { contributions, report }: PluginContext,
  encodingOfNew: () => string,
): DocumentList {
  const events = createEmitter<DocumentEvent>(report);
  const renames = createEmitter<{ from: string; to: string }>(report);
  const extensions = contributions(editorExtensions);
  const hooks = contributions(saveHooks);
  const afterOpening = contributions(openHooks);
  const readings = new Map<string, Promise<OpenDocument>>();
  let all: readonly OpenDocument[] = [];
  /** The most recently activated comes last. */
  let visited: OpenDocument[] = [];

  /** Something that is not a document is in front. */
  let isCovered = false;

  const active = (): OpenDocument | undefined => (isCovered ? undefined : visited.at(-1));
  const at = (path: string): OpenDocument | undefined => all.find((document) => document.path === path);

  function own(document: TextDocument): OpenDocument {
    if (!all.includes(document as OpenDocument)) throw new Error(`${document.name} is not open`);
    return document as OpenDocument;
  }

  function freeName(): string {
    let number = 1;
    while (all.some(({ name }) => name === `Untitled ${number}`)) number++;
    return `Untitled ${number}`;
  }

  function configure(document: OpenDocument): void {
    document.extensions ??= new ContributedExtensions(extensions, document);
    document.dispatch(document.extensions.reconfigure());
  }

  function add(origin: { path: string } | { name: string }, content: FileContent): OpenDocument {
    const emitWhileOpen = (event: DocumentEvent): void => {
      if (all.includes(document)) events.emit(event);
    };
    const document: OpenDocument = new OpenDocument(origin, content, emitWhileOpen, report);
    configure(document);
    all = [...all, document];
    events.emit({ kind: 'opened', document });
    return document;
  }

  async function read(path: string, encoding: string | undefined): Promise<OpenDocument> {
    const found = await readContent(files, path, encoding);
    // An empty file is as good as new.
    const isBlank = found.doc.length === 0 && !found.format.byteOrderMark && encoding === undefined;
    const content = isBlank ? inEncoding(found, encodingOfNew()) : found;
    // Another call may open the file, by this path or another, during each wait.
    for (let compared; compared !== all;) {
      const same = at(path) ?? (await findSameFile(files, (compared = all), content));
      if (same && all.includes(same)) return same;
    }
    const document = add({ path }, content);
    for (const hook of afterOpening.items)
      await afterOpening.callAsync(hook, () => hook.afterOpen(document), openHookLimits);
    return document;
  }

  /** Two who ask for a file at once share the reading, as the session and recovery do for the tab in front. */
  function readOnce(path: string, encoding: string | undefined): Promise<OpenDocument> {
    const key = JSON.stringify([path, encoding]);
    if (!readings.has(key))
      readings.set(
        key,
        read(path, encoding).finally(() => readings.delete(key)),
      );
    return readings.get(key)!;
  }

  function relocate(document: OpenDocument, path: string): void {
    document.path = path;
    events.emit({ kind: 'properties', document });
    configure(document);
  }

  function activate(document: TextDocument): void {
    if (active() === document) return;
    visited = [...visited.filter((other) => other !== document), own(document)];
    isCovered = false;
    events.emit({ kind: 'activated', document });
  }

  async function write(document: OpenDocument, path: string | undefined, overwrite: boolean): Promise<void> {
    if (path === undefined) throw new Error(`${document.name} has no file yet`);
    const isNewPath = path !== document.path;
    const target = isNewPath ? await files.stat(path) : undefined;
    const other = at(path) ?? (target && (await findSameFile(files, all, target)));
    if (other && other !== document) throw new Error(`${path} is open in another tab; close that first`);
    for (const hook of hooks.items)
      await hooks.callAsync(hook, () => hook.beforeSave(document, { path }), saveHookLimits);
    const snapshot = document.snapshot();
    const expect = overwrite || isNewPath ? undefined : document.version;
    let bytes;
    try {
      bytes = await inSlices(snapshot.bytes);
    } catch (error) {
      throw codedError(codeOf(error) ?? 'EIO', `Cannot save ${path}: ${messageOf(error)}`);
    }
    const { version } = await files.write(path, bytes, { expect });
    snapshot.commit(path, version);
    if (isNewPath) configure(document);
    events.emit({ kind: 'saved', document });
  }

  return {
    get all() {
      return all;
    },
    get active() {
      return active();
    },
    onChange: events.subscribe,
    activate,
    relocate,
    deactivate() {
      const document = active();
      isCovered = true;
      if (document) events.emit({ kind: 'deactivated', document });
    },
    async open(givenPath, options = {}) {
      const path = normalize(givenPath);
      const document = at(path) ?? (await readOnce(path, options.encoding));
      if (!options.background || (visited.length === 0 && !isCovered)) activate(document);
      goTo(document, options);
      return document;
    },
    create({ text = '', name = freeName(), background = false } = {}) {
      const document = add({ name }, inEncoding(newContent(text), encodingOfNew()));
      if (!background || (visited.length === 0 && !isCovered)) activate(document);
      return document;
    },
    move(document, index) {
      all = all.filter((other) => other !== document).toSpliced(index, 0, own(document));
      events.emit({ kind: 'properties', document });
    },
    async save(document, { path, overwrite = false } = {}) {
      const open = own(document);
      // Saves take turns, or the second would take the first for another program's change.
      const turn = open.saving.then(() => write(open, path ? normalize(path) : open.path, overwrite));
      open.saving = turn.catch(() => {});
      await turn;
    },
    bytesOf: (document) => atOnce(own(document).snapshot().bytes),
    async revert(document, { encoding = own(document).chosenEncoding } = {}) {
      if (document.path === undefined) throw new Error(`${document.name} has no file yet`);
      own(document).load(await readContent(files, document.path, encoding));
    },
    close(document) {
      if (!all.includes(document as OpenDocument)) return;
      const previous = active();
      all = all.filter((other) => other !== document);
      visited = visited.filter((other) => other !== document);
      if (visited.length === 0) visited = all.slice(0, 1);
      events.emit({ kind: 'closed', document });
      const next = active();
      if (next && next !== previous) events.emit({ kind: 'activated', document: next });
    },
    async rename(from, to) {
      await files.rename(from, to);
      for (const document of all) {
        if (document.path !== undefined && isWithin(document.path, from))
          relocate(document, to + document.path.slice(from.length));
      }
      renames.emit({ from, to });
    },
    onRename: renames.subscribe,
    reconfigure(document) {
      for (const open of all) if (!document || open === document) configure(open);
    },
  };
}
