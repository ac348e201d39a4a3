import { dirname, isWithin } from '@shoal/text/paths';
import type { TreeDragging, TreeRow } from '@shoal/ui';
import type { FolderTree } from './folder-tree.js';
import type { TreeActions } from './tree-actions.js';

/** Rows that are dragged carry their paths under this type, as a JSON array, for whoever takes the drop. */
const pathsType = 'application/x-shoal-paths';

/** Dragging rows moves them or, with Ctrl or Alt, copies them. Files from the desktop are added. */
export function createDragging(
  tree: FolderTree,
  act: (action: (actions: TreeActions) => Promise<unknown>) => void,
): TreeDragging<TreeRow> {
  // The data of a drag cannot be read before the drop, and that of another window must not move files here.
  const ownType = `application/x-shoal-tree-${Math.random().toString(36).slice(2)}`;
  let dragged: readonly string[] = [];
  const isOwn = ({ dataTransfer }: DragEvent): boolean => dataTransfer!.types.includes(ownType);
  const copies = ({ ctrlKey, altKey }: DragEvent): boolean => ctrlKey || altKey;

  return {
    start({ id, depth }, event) {
      if (depth === 0) return event.preventDefault();
      // The selection is left as it is, so that it goes on showing the page that a file is dragged into.
      dragged = tree.selection.ids.has(id) ? tree.selectedPaths : [id];
      const data = event.dataTransfer!;
      data.effectAllowed = 'copyMove';
      data.setData(ownType, 'rows');
      data.setData(pathsType, JSON.stringify(dragged));
      data.setData('text/plain', dragged.join('\n'));
    },
    targetOf(row, event) {
      const folder = !row ? tree.roots.at(-1) : row.expanded === undefined ? dirname(row.id) : row.id;
      const data = event.dataTransfer!;
      if (folder === undefined) return undefined;
      if (!isOwn(event)) return data.types.includes('Files') ? folder : undefined;
      if (dragged.some((path) => isWithin(folder, path))) return undefined;
      if (!copies(event) && dragged.every((path) => dirname(path) === folder)) return undefined;
      data.dropEffect = copies(event) ? 'copy' : 'move';
      return folder;
    },
    drop(folder, event) {
      const paths = dragged;
      if (isOwn(event))
        return act((actions) => (copies(event) ? actions.copyTo(paths, folder) : actions.moveTo(paths, folder)));
      // The browser empties the list once this event is over.
      const incoming = [...event.dataTransfer!.items].flatMap(
        (item) => item.webkitGetAsEntry() ?? item.getAsFile() ?? [],
      );
      act((actions) => actions.add(incoming, folder));
    },
  };
}
