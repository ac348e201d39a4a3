import type { Commands, Dispose, Documents, Workbench } from '@shoal/core';
import { basename } from '@shoal/text/paths';
import { formatKey, mount, Tree, useChanges, type TreeRow } from '@shoal/ui';
import { Bookmark, File } from 'lucide';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { BookmarkList, MarkedFile } from '../plugin/tools/bookmark-list.js';

interface Services {
  readonly documents: Documents;
  readonly registry: Commands;
  readonly workbench: Workbench | undefined;
}

interface Row extends TreeRow {
  readonly file: MarkedFile;
  /** Missing in the row of a file. */
  readonly line?: number;
}

function rowsOf(file: MarkedFile, expanded: boolean): Row[] {
  const { key, document, marks } = file;
  const head = { id: key, file, label: document?.name ?? basename(key), tooltip: key, depth: 0, expanded, icon: File };
  const rows = marks.map(({ line, name, text }) => ({
    id: `${line} ${key}`,
    file,
    line,
    label: name || text || `Line ${line}`,
    detail: String(line),
    tooltip: text,
    depth: 1,
    icon: Bookmark,
  }));
  return expanded ? [head, ...rows] : [head];
}

function Panel({
  list,
  documents,
  registry,
  workbench,
  report,
}: Services & { list: BookmarkList; report: (error: unknown) => void }): VNode {
  useChanges(list.changes.subscribe);
  const [selected, setSelected] = useState<string>();
  const [folded, setFolded] = useState<readonly string[]>([]);
  const rows = list.files.flatMap((file) => rowsOf(file, !folded.includes(file.key)));
  if (rows.length === 0) {
    const key = workbench?.keyBindings.find(({ command }) => command === 'bookmarks.toggle')?.key;
    return (
      <p class="empty-note">
        No bookmarks yet. {key ? formatKey(key) : 'Document › Bookmarks'} marks the line of the cursor.
      </p>
    );
  }

  async function open({ file: { key, document }, line = 1 }: Row): Promise<void> {
    if (document && document.path === undefined) {
      documents.activate(document);
      document.dispatch({
        selection: { anchor: document.state.doc.line(Math.min(line, document.state.doc.lines)).from },
        scrollIntoView: true,
      });
    } else await registry.run('file.open', key, { line });
    workbench?.view?.focus();
  }
  const rename = ({ file, line }: Row): unknown => line && list.name(file.key, line).catch(report);
  const remove = ({ file, line }: Row): void =>
    list.change(file.key, (marks) => marks.filter((mark) => line && mark.line !== line));
  return (
    <Tree
      label="Bookmarks"
      rows={rows}
      selectedId={selected}
      activateOnClick
      onSelect={({ id }) => setSelected(id)}
      onActivate={(row) => void open(row).catch(report)}
      onToggle={({ id, expanded }) => setFolded(expanded ? [...folded, id] : folded.filter((other) => other !== id))}
      onKeyDown={({ key }, row) => row && (key === 'F2' ? rename(row) : key === 'Delete' && remove(row))}
      onContextMenu={(row, at) =>
        row &&
        workbench?.showMenu(at, [
          { title: 'Rename…', key: 'F2', disabled: !row.line, run: () => rename(row) },
          { title: 'Remove', key: 'Delete', run: () => remove(row) },
        ])
      }
    />
  );
}

export function renderBookmarks(
  element: HTMLElement,
  list: BookmarkList,
  services: Services,
  report: (error: unknown) => void,
): Dispose {
  return mount(element, <Panel {...services} list={list} report={report} />);
}
