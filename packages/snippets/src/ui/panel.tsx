import { messageOf, type Dispose } from '@shoal/core';
import { SourceError } from '@shoal/text';
import { formatKey, keysOf, mount, Tree, useChanges, type TreeRow } from '@shoal/ui';
import { Replace, TextCursorInput } from 'lucide';
import type { VNode } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import { keyOfAccelerator } from '../engine/accelerators.js';
import { dropEntry } from '../plugin/library/arrange.js';
import { describeSnippet } from '../engine/describe.js';
import { filterEntries } from '../engine/filter.js';
import { entryCommands } from '../plugin/library/library-commands.js';
import type { LibraryModel } from '../plugin/library/library-model.js';
import { commandIdOf } from '../plugin/library/open-library.js';
import type { Located } from '../engine/tree.js';

type Row = TreeRow & { readonly located: Located };

function rowOf(located: Located, isOpen: (id: string) => boolean): Row {
  const { id, entry, titles } = located;
  const row = { id, located, label: entry.title.trim() || '(no title)', depth: titles.length - 1 };
  if (entry.kind === 'branch') return { ...row, expanded: isOpen(id) };
  const key = keyOfAccelerator(entry.accelerator);
  const detail = key && formatKey(key);
  const tooltip = [describeSnippet(entry), detail].filter(Boolean).join('\n');
  return { ...row, detail, tooltip, icon: entry.kind === 'insert' ? TextCursorInput : Replace };
}

function Fault({ model: { file, services } }: { model: LibraryModel }): VNode {
  const place = file.error instanceof SourceError ? file.error.fault : undefined;
  return (
    <div class="snippets-note" role="status">
      <p class="error">{messageOf(file.error)}</p>
      <p class="hint">The file is left as it is. Snippets cannot be changed here until it is mended.</p>
      <button onClick={() => void services.documents.open(file.path, place).catch(services.context.report)}>
        Open the file
      </button>
    </div>
  );
}

function SnippetPanel({ model }: { model: LibraryModel }): VNode {
  useChanges(model.changes.subscribe, model.file.onChange);
  const { registry, workbench, context } = model.services;
  const box = useRef<HTMLInputElement>(null);
  // A filter unfolds all, and leaves the folds of the whole tree as they are.
  const [filter, setFilter] = useState({ text: '', folded: new Set<string>() });
  const isFiltered = filter.text.trim() !== '';
  const isOpen = (id: string): boolean => (isFiltered ? !filter.folded.has(id) : model.unfolded.has(id));
  const isShown = ({ parent }: Located): boolean => !parent || (isOpen(parent.id) && isShown(parent));
  const matches = useMemo(() => filterEntries(model.library, filter.text), [model.library, filter]);
  const rows = matches.filter(isShown).map((located) => rowOf(located, isOpen));

  const run = (command: string, id?: string): void => void registry.run(command, id).catch(context.report);

  function activate({ located }: Row): void {
    workbench?.view?.focus();
    run(commandIdOf(located));
  }

  function toggle({ id }: Row): void {
    const marked = isFiltered ? filter.folded : model.unfolded;
    if (!marked.delete(id)) marked.add(id);
    model.changes.emit();
  }

  function leaveFilter(event: KeyboardEvent): void {
    const first = rows.find((row) => !isFiltered || row.expanded === undefined);
    if (!first || (event.key !== 'ArrowDown' && !(event.key === 'Enter' && isFiltered))) return;
    event.preventDefault();
    model.select(first.id);
    if (event.key === 'Enter') activate(first);
    else box.current!.parentElement!.querySelector<HTMLElement>('[role=tree]')!.focus();
  }

  function onKeyDown(event: KeyboardEvent, row: Row | undefined): void {
    const command = entryCommands.find(({ treeKey }) => treeKey && keysOf(event).includes(treeKey));
    if (!command) return;
    event.preventDefault();
    run(command.id, row?.id);
  }

  return (
    <>
      <input
        ref={box}
        type="search"
        class="panel-filter"
        aria-label="Filter snippets"
        placeholder="Filter"
        onInput={({ currentTarget }) => setFilter({ text: currentTarget.value, folded: new Set() })}
        onKeyDown={leaveFilter}
      />
      {model.file.error !== undefined ? (
        <Fault model={model} />
      ) : (
        rows.length === 0 && (
          <p class="snippets-note hint" role="status">
            {isFiltered ? 'No snippet matches.' : 'There are no snippets yet. Add one with the buttons above.'}
          </p>
        )
      )}
      <Tree
        label="Snippets"
        rows={rows}
        selectedId={model.selectedId}
        onSelect={({ id }) => model.select(id)}
        onActivate={activate}
        onToggle={toggle}
        onKeyDown={onKeyDown}
        onContextMenu={(row, at) => {
          model.select(row?.id);
          workbench?.showMenu(at, 'snippets', row?.id ?? null);
        }}
        onDrop={(dragged, target, place) =>
          void dropEntry(model, dragged.located, target.located, place).catch(context.report)
        }
      />
    </>
  );
}

export const showPanel = (element: HTMLElement, model: LibraryModel): Dispose =>
  mount(element, <SnippetPanel model={model} />);
