import type { Commands, Dispose, FileDecoration, Files, Workbench } from '@shoal/core';
import { mount, Tree, useChanges, type TreeRow } from '@shoal/ui';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { FileMarks } from '../file-marks.js';
import { createDragging } from './dragging.js';
import { FilterBox } from './filter-box.js';
import type { FolderTree } from './folder-tree.js';
import type { SelectMode } from './selection.js';
import type { TreeActions } from './tree-actions.js';

/** What the commands share with the view. The tree's `changes` tell of a change. */
export interface TreeState {
  clipboard: { readonly paths: ReadonlySet<string>; readonly isCut: boolean } | undefined;
  /** How often the filter has been asked for since it was last closed. */
  filterRequests: number;
}

interface FileTreeParts {
  readonly tree: FolderTree;
  readonly state: TreeState;
  readonly marks: FileMarks;
  readonly files: Files;
  readonly registry: Commands;
  readonly workbench: Workbench;
  actions(this: void): Promise<TreeActions>;
  report(this: void, error: unknown): void;
}

const commandKeys: Readonly<Record<string, string>> = {
  F2: 'fileTree.rename',
  Delete: 'fileTree.delete',
  'Mod-z': 'fileTree.undoDelete',
  'Mod-x': 'fileTree.cut',
  'Mod-c': 'fileTree.copy',
  'Mod-v': 'fileTree.paste',
  'Mod-d': 'fileTree.duplicate',
};

const cutMark: FileDecoration = { badge: 'cut', color: 'muted', tooltip: 'Moves when you paste' };

function modeOf(cause: MouseEvent | KeyboardEvent): SelectMode {
  // A capital letter finds a name, as a small one does.
  if (cause.shiftKey && !('key' in cause && cause.key.length === 1)) return 'range';
  if (cause.ctrlKey || cause.metaKey) return 'key' in cause ? 'cursor' : 'toggle';
  return 'only';
}

function FileTree({ panel, ...parts }: FileTreeParts & { readonly panel: HTMLElement }): VNode {
  const { tree, state, marks, files, registry, workbench, actions, report } = parts;
  useChanges(tree.changes.subscribe, marks.onChange);
  const [dragging] = useState(() => createDragging(tree, (action) => void actions().then(action).catch(report)));
  const run = (command: string, ...args: unknown[]): Promise<unknown> => registry.run(command, ...args).catch(report);
  const focus = (): void => panel.querySelector<HTMLElement>('[role=tree]')?.focus();

  /** A click shows the file, and leaves the focus here for Delete and F2. Enter or a double click goes into it. */
  async function open(path: string, cause?: UIEvent): Promise<void> {
    const isClick = cause?.detail === 1;
    if (isClick) panel.dataset.keepsFocus = path;
    else delete panel.dataset.keepsFocus;
    await run('file.open', path);
    if (panel.dataset.keepsFocus === path) delete panel.dataset.keepsFocus;
    if (!isClick && panel.matches(':focus-within')) await run('workbench.focusText');
  }

  function select({ id }: TreeRow, cause: MouseEvent | KeyboardEvent): void {
    if (cause.type !== 'contextmenu') tree.select(id, modeOf(cause));
    else tree.select(id, tree.selection.ids.has(id) ? 'cursor' : 'only');
  }

  function leaveFilter(opens: boolean): void {
    const { rows } = tree;
    const first = rows.find(({ expanded }) => expanded === undefined) ?? rows.find(({ depth }) => depth > 0);
    if (!first) return;
    tree.select(first.id);
    if (opens && first.expanded === undefined) void open(first.id);
    else focus();
  }

  function closeFilter(): void {
    state.filterRequests = 0;
    focus();
    tree.changes.emit();
    tree.reveal(...tree.selectedPaths).catch(report);
  }

  function escape(): void {
    if (state.clipboard?.isCut) state.clipboard = undefined;
    else if (state.filterRequests > 0) return closeFilter();
    if (tree.selected !== undefined) tree.select(tree.selected);
    else tree.changes.emit();
  }

  function onKeyDown(event: KeyboardEvent, row: TreeRow | undefined): void {
    const hasMod = event.ctrlKey || event.metaKey;
    if (event.altKey || (hasMod && event.shiftKey)) return;
    const key = hasMod ? `Mod-${event.key.toLowerCase()}` : event.key;
    const command = commandKeys[key];
    // A tab that closes hands the focus to the next text, where another Delete or Ctrl-Z would edit it.
    if (command) void run(command, row?.id ?? tree.roots[0], tree.selectedPaths).then(focus);
    else if (key === 'Mod-a') tree.selectAll();
    else if (key === '/') void run('fileTree.filter');
    else if (key === 'Escape') escape();
    else if (row && (key === ' ' || key === 'Mod- ')) tree.select(row.id, 'toggle');
    else return;
    event.preventDefault();
  }

  return (
    <>
      {state.filterRequests > 0 && (
        <FilterBox
          tree={tree}
          files={files}
          requests={state.filterRequests}
          report={report}
          onLeave={leaveFilter}
          onClose={closeFilter}
        />
      )}
      <Tree
        key="tree"
        label="Files"
        rows={tree.rows}
        selectedId={tree.selected}
        selectedIds={tree.selection.ids}
        activateOnClick
        dragging={dragging}
        decorate={({ id, expanded }) =>
          state.clipboard?.isCut && state.clipboard.paths.has(id)
            ? cutMark
            : marks.of(id, expanded === undefined ? 'file' : 'folder')
        }
        onSelect={select}
        onActivate={({ id }, cause) => void open(id, cause)}
        onToggle={({ id }) => tree.toggle(id)}
        onContextMenu={(row, at) =>
          workbench.showMenu(at, 'file-tree', row?.id ?? tree.roots[0], row ? tree.selectedPaths : [])
        }
        onKeyDown={onKeyDown}
      />
    </>
  );
}

export function showFileTree(panel: HTMLElement, parts: FileTreeParts): Dispose {
  return mount(panel, <FileTree panel={panel} {...parts} />);
}
