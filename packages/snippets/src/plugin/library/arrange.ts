import type { LibraryModel } from './library-model.js';
import type { SnippetLibrary } from '../../engine/model.js';
import {
  entriesUnder,
  indexOf,
  insertEntry,
  moveEntry,
  removeEntry,
  type Located,
  type Slot,
} from '../../engine/tree.js';

export type Direction = 'up' | 'down' | 'out' | 'in';

/** Where one step takes an entry: past a neighbour, behind its branch, or into the branch above it. */
function slotTowards(library: SnippetLibrary, moved: Located, direction: Direction): Slot | undefined {
  const { parent, index } = moved;
  if (direction === 'up') return index > 0 ? { parent, index: index - 1 } : undefined;
  if (direction === 'out') return parent && { parent: parent.parent, index: parent.index + 1 };
  const siblings = entriesUnder(library, parent);
  if (direction === 'down') return index + 1 < siblings.length ? { parent, index: index + 2 } : undefined;
  const above = siblings.slice(0, index).findLastIndex(({ kind }) => kind === 'branch');
  const branch = [...indexOf(library).values()].find((it) => it.parent?.id === parent?.id && it.index === above);
  return branch && { parent: branch };
}

export const stepEntry = (model: LibraryModel, target: Located, direction: Direction): Promise<void> =>
  model.edit((library, find) => {
    const moved = find(target);
    const slot = slotTowards(library, moved, direction);
    return slot ? [moveEntry(library, moved, slot), moved.entry] : library;
  });

export const dropEntry = (
  model: LibraryModel,
  dragged: Located,
  target: Located,
  place: 'before' | 'inside' | 'after',
): Promise<void> =>
  model.edit((library, find) => {
    const [moved, near] = [find(dragged), find(target)];
    const beside = { parent: near.parent, index: near.index + (place === 'after' ? 1 : 0) };
    return [moveEntry(library, moved, place === 'inside' ? { parent: near } : beside), moved.entry];
  });

export async function deleteEntry(model: LibraryModel, target: Located): Promise<void> {
  let removed = target;
  await model.edit((library, find) => {
    const { parent, index } = (removed = find(target));
    const rest = removeEntry(library, removed);
    const siblings = entriesUnder(library, parent);
    const neighbour = siblings[index + 1] ?? siblings[index - 1];
    return neighbour ? [rest, neighbour] : rest;
  });
  if (model.selectedId === removed.id && !model.targetOf(removed.id)) model.select(removed.parent?.id);
  model.deleted.push(removed);
  const { notifications, context } = model.services;
  model.dismissUndo?.();
  model.dismissUndo = notifications.info(`Deleted “${removed.entry.title}”.`, {
    title: 'Undo',
    run: () => undoDelete(model).catch(context.report),
  });
}

/** Puts the entry that was deleted last back in its place; if its branch is gone, in the nearest one above. */
export async function undoDelete(model: LibraryModel): Promise<void> {
  const removed = model.deleted.pop();
  if (!removed) return;
  model.dismissUndo?.();
  try {
    await model.edit((library) => {
      const surviving = (branch: Located | undefined): Located | undefined => {
        const found = branch && indexOf(library).get(branch.id);
        return !branch || found?.entry.kind === 'branch' ? found : surviving(branch.parent);
      };
      const slot = { parent: surviving(removed.parent), index: removed.index };
      return [insertEntry(library, slot, removed.entry), removed.entry];
    });
  } catch (error) {
    model.deleted.push(removed);
    throw error;
  }
}
