import { messageOf, type Dialogs, type FileChoice, type FolderEntry } from '@shoal/core';
import { basename, dirname, join, resolve } from '@shoal/text/paths';
import { ArrowUp } from 'lucide';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { IconButton } from '../components/icon.js';
import { Tree, type TreeRow } from '../components/tree.js';
import { iconOfEntry, sortEntries } from '../file-listing.js';
import type { ShellServices } from '../shell/shell.js';

interface FileChooserProps {
  readonly services: ShellServices;
  readonly dialogs: Dialogs;
  readonly choice: FileChoice & { readonly multiple?: boolean; readonly name?: string };
  readonly saving?: boolean;
  finish(this: void, paths?: readonly string[]): void;
}

type Row = TreeRow & FolderEntry;

export function FileChooser({ services: { files, host }, dialogs, choice, saving, finish }: FileChooserProps): VNode {
  const places = [...host.folders, host.settingsFolder];
  const [{ folder, rows }, setListing] = useState({ folder: choice.folder ?? places[0]!, rows: [] as Row[] });
  const [name, setName] = useState(choice.name ?? '');
  const [selectedId, setSelectedId] = useState<string>();
  const [marked, setMarked] = useState<ReadonlySet<string>>(new Set());
  const [problem, setProblem] = useState<string>();
  const rangeStart = useRef<Row | undefined>(undefined);

  const attempt = (work: Promise<void>): void => void work.catch((error: unknown) => setProblem(messageOf(error)));
  const isOffered = ({ name, kind }: FolderEntry): boolean =>
    kind === 'folder' ||
    (choice.extensions?.some((extension) => name.toLowerCase().endsWith(extension.toLowerCase())) ?? true);

  async function enter(path: string): Promise<void> {
    const entries = sortEntries((await files.list(path)).filter(isOffered));
    const toRow = (entry: FolderEntry): Row => ({
      ...entry,
      id: join(path, entry.name),
      label: entry.name,
      depth: 0,
      icon: iconOfEntry(entry),
    });
    setListing({ folder: path, rows: entries.map(toRow) });
    setMarked(new Set());
    setProblem(undefined);
    if (!saving) setName((typed) => (folder === path ? typed : ''));
  }
  useLayoutEffect(() => attempt(enter(folder).catch(() => enter(places[0]!))), []);

  function mark(chosen: readonly Row[]): void {
    const chosenFiles = chosen.filter(({ kind }) => kind === 'file');
    setMarked(new Set(chosenFiles.map(({ id }) => id)));
    if (chosenFiles.length === 1) setName(chosenFiles[0]!.name);
    else if (!saving) setName('');
  }

  function select(row: Row, { shiftKey, ctrlKey, metaKey }: MouseEvent | KeyboardEvent): void {
    setSelectedId(row.id);
    if (choice.multiple && shiftKey && rangeStart.current) {
      const ends = [rows.indexOf(rangeStart.current), rows.indexOf(row)];
      return mark(rows.slice(Math.max(0, Math.min(...ends)), Math.max(...ends) + 1));
    }
    rangeStart.current = row;
    if (!choice.multiple || !(ctrlKey || metaKey)) return mark([row]);
    if (marked.has(row.id)) setSelectedId(undefined);
    mark(rows.filter((other) => marked.has(other.id) !== (other === row)));
  }

  async function accept(path: string): Promise<void> {
    const stat = await files.stat(path);
    if (stat?.kind === 'folder') {
      await enter(path);
      return setName((typed) => (resolve(folder, typed) === path ? (choice.name ?? '') : typed));
    }
    if (!stat && !saving) throw new Error(`There is no file ${path}.`);
    const question = { title: 'Replace the file?', message: `${basename(path)} already exists.`, choices: ['Replace'] };
    if (!saving || !stat || (await dialogs.ask(question))) finish([path]);
  }

  function submit(event: Event): void {
    event.preventDefault();
    if (marked.size > 1) finish([...marked]);
    else if (name)
      attempt(
        accept(
          resolve(
            folder,
            name.replace(/^~(?=\/|$)/, () => host.homeFolder),
          ),
        ),
      );
    else if (selectedId) attempt(accept(selectedId));
  }

  return (
    <form onSubmit={submit}>
      <div class="dialog-body chooser">
        <div class="control">
          <IconButton icon={ArrowUp} title="Parent folder" onClick={() => attempt(enter(dirname(folder)))} />
          <select
            aria-label="Folder"
            value={folder}
            onChange={({ currentTarget }) => attempt(enter(currentTarget.value))}
          >
            {[...new Set([folder, ...places])].map((place) => (
              <option key={place} value={place}>
                {place}
              </option>
            ))}
          </select>
        </div>
        <Tree
          label="Files"
          rows={rows}
          selectedId={selectedId}
          markedIds={choice.multiple ? marked : undefined}
          onSelect={select}
          onActivate={({ id }) => (marked.size > 1 ? finish([...marked]) : attempt(accept(id)))}
          onKeyDown={(event) => {
            if (event.key === 'Backspace') attempt(enter(dirname(folder)));
            else if (choice.multiple && event.key === 'a' && (event.ctrlKey || event.metaKey)) mark(rows);
            else return;
            event.preventDefault();
          }}
        />
        <input
          autofocus
          aria-label="File name"
          placeholder={marked.size > 1 ? `${marked.size} files` : 'File name or path'}
          spellcheck={false}
          value={name}
          onInput={({ currentTarget }) => {
            setName(currentTarget.value);
            setMarked(new Set());
          }}
        />
      </div>
      <div class="buttons">
        <p class="error" role="alert">
          {problem}
        </p>
        <button type="button" onClick={() => finish()}>
          Cancel
        </button>
        <button class="primary">{saving ? 'Save' : 'Open'}</button>
      </div>
    </form>
  );
}
