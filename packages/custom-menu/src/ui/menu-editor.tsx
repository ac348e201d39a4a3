import { messageOf, type Dialogs, type Dispose } from '@shoal/core';
import type { StoredFile } from '@shoal/snippets/editor';
import { Form, mount, Tree } from '@shoal/ui';
import { Replace, TextCursorInput } from 'lucide';
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { sortEntries, type CustomEntry, type CustomMenu } from '../engine/entries.js';
import { draftOf, emptyDraft, entryOf, fieldsFor, objectionTo } from './entry-form.js';
import { lineOf } from '../engine/menu-file.js';
import { replayEdits } from '../engine/merge.js';

interface MenuEditorProps {
  readonly file: StoredFile<CustomMenu>;
  readonly dialogs: Dialogs;
  close(this: void): void;
}

type Entries = readonly CustomEntry[];

function MenuEditor({ file, dialogs, close }: MenuEditorProps): VNode {
  const [base] = useState(file.value!.entries);
  const [entries, setEntries] = useState(base);
  const [selected, setSelected] = useState<CustomEntry>();
  const [draft, setDraft] = useState(emptyDraft);
  const [problem, setProblem] = useState<string>();
  const rows = useMemo(
    () =>
      sortEntries(entries).map((entry, index) => {
        const icon = entry.kind === 'insert' ? TextCursorInput : Replace;
        return { id: String(index), label: entry.path, tooltip: entry.path, depth: 0, icon, entry };
      }),
    [entries],
  );

  function show(entry: CustomEntry | undefined): void {
    setSelected(entry);
    setDraft(entry ? draftOf(entry) : emptyDraft);
    setProblem(undefined);
  }

  /** Puts the form's entry in the list, in place of `replaced` if given. Gives the new list, unless it is refused. */
  function commit(replaced?: CustomEntry): Entries | undefined {
    const entry = entryOf(draft);
    const objection = objectionTo(entry, entry.path === replaced?.path ? [] : entries);
    setProblem(objection);
    if (objection) return undefined;
    const next = replaced ? entries.map((old) => (old === replaced ? entry : old)) : [...entries, entry];
    setEntries(next);
    setSelected(entry);
    return next;
  }

  function remove(): void {
    setEntries(entries.filter((entry) => entry !== selected));
    show(undefined);
  }

  /** Before the form is left, asks what to do with edits that are not in the list yet. */
  async function settle(): Promise<Entries | undefined> {
    if (lineOf(entryOf(draft)) === lineOf(selected ?? entryOf({ ...emptyDraft, kind: draft.kind }))) return entries;
    const keeping = !selected ? ['Add'] : selected.path === draft.path ? ['Apply'] : ['Apply', 'Add'];
    const message = `What you typed for ${draft.path || 'the new entry'} is not in the list yet.`;
    const choice = await dialogs.ask({ title: 'Keep the entry?', message, choices: [...keeping, 'Leave it out'] });
    if (choice === 'Leave it out') return entries;
    return choice === undefined ? undefined : commit(choice === 'Apply' ? selected : undefined);
  }

  async function save(): Promise<void> {
    const edited = await settle();
    if (!edited) return;
    await file.update((menu) => replayEdits(menu, base, edited));
    close();
  }

  const switchTo = async (entry: CustomEntry | undefined) => (await settle()) && show(entry);

  return (
    <>
      <div class="menu-editor">
        <Tree
          label="Menu paths"
          rows={rows}
          selectedId={rows.find(({ entry }) => entry === selected)?.id}
          onSelect={({ entry }) => entry !== selected && void switchTo(entry)}
          onActivate={() => {}}
          onKeyDown={({ key }) => key === 'Delete' && selected && remove()}
        />
        <div class="menu-editor-entry">
          <Form
            fields={fieldsFor(draft.kind)}
            values={{ ...draft }}
            onEdit={(name, value) => setDraft((old) => ({ ...old, [name]: value }))}
          />
          <div class="buttons" role="group" aria-label="Entry">
            <button onClick={() => void switchTo(undefined)}>New</button>
            <button onClick={() => commit()}>Add</button>
            <button disabled={!selected} onClick={() => commit(selected)}>
              Apply
            </button>
            <button disabled={!selected} onClick={remove}>
              Delete
            </button>
          </div>
        </div>
      </div>
      <div class="buttons">
        <p class={problem ? 'error' : 'hint'} role="status">
          {problem ?? (entries !== base && 'Save keeps your changes; Close discards them.')}
        </p>
        <button onClick={close}>Close</button>
        <button class="primary" onClick={() => void save().catch((error) => setProblem(messageOf(error)))}>
          Save
        </button>
      </div>
    </>
  );
}

export async function editMenu(file: StoredFile<CustomMenu>, dialogs: Dialogs, signal: AbortSignal): Promise<void> {
  await file.update((menu) => menu);
  const render = (element: HTMLElement, close: () => void): Dispose =>
    mount(element, <MenuEditor file={file} dialogs={dialogs} close={close} />);
  await dialogs.show({ title: 'Custom menu editor', size: 'large', signal, render });
}
