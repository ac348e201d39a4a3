import type { Icon } from '@shoal/core';
import { Download, FolderPlus, Keyboard, Pencil, Plus, Replace, Trash2, Undo2, Upload } from 'lucide';
import type { Direction } from './arrange.js';
import type { LibraryModel } from './library-model.js';
import type { Located } from '../../engine/tree.js';

/** A command that acts on an entry of the tree. Without a target, it acts on the top level. */
export interface EntryCommand {
  readonly id: string;
  readonly title: string;
  readonly group: string;
  readonly icon?: Icon;
  /** Works while the tree has the focus. */
  readonly treeKey?: string;
  applies?(this: void, target: Located | undefined, model: LibraryModel | undefined): boolean;
  run(this: void, model: LibraryModel, target: Located | undefined): Promise<void>;
}

const editing = () => import('../../ui/edit-entries.js');
const arranging = () => import('./arrange.js');
const transferring = () => import('./transfer.js');
const accelerating = () => import('../../ui/set-accelerator.js');

const isEntry = (target: Located | undefined): boolean => target !== undefined;

const move = (name: string, title: string, arrow: string, direction: Direction): EntryCommand => ({
  id: `snippets.move${name}`,
  title,
  group: 'move',
  treeKey: `Alt-Arrow${arrow}`,
  applies: isEntry,
  run: async (model, target) => (await arranging()).stepEntry(model, target!, direction),
});

export const entryCommands: readonly EntryCommand[] = [
  {
    id: 'snippets.newInsert',
    title: 'New snippet…',
    group: 'new',
    icon: Plus,
    run: async (model, target) => (await editing()).newEntry(model, target, 'insert'),
  },
  {
    id: 'snippets.newReplace',
    title: 'New replace snippet…',
    group: 'new',
    icon: Replace,
    run: async (model, target) => (await editing()).newEntry(model, target, 'replace'),
  },
  {
    id: 'snippets.newBranch',
    title: 'New branch…',
    group: 'new',
    run: async (model, target) => (await editing()).newEntry(model, target, 'branch'),
  },
  {
    id: 'snippets.newTopBranch',
    title: 'New top-level branch…',
    group: 'new',
    icon: FolderPlus,
    run: async (model) => (await editing()).newEntry(model, undefined, 'branch'),
  },
  {
    id: 'snippets.edit',
    title: 'Edit…',
    group: 'change',
    icon: Pencil,
    treeKey: 'F2',
    applies: isEntry,
    run: async (model, target) => (await editing()).editEntry(model, target!),
  },
  {
    id: 'snippets.delete',
    title: 'Delete',
    group: 'change',
    icon: Trash2,
    treeKey: 'Delete',
    applies: isEntry,
    run: async (model, target) => (await arranging()).deleteEntry(model, target!),
  },
  {
    id: 'snippets.undoDelete',
    title: 'Undo delete',
    group: 'change',
    icon: Undo2,
    treeKey: 'Mod-z',
    applies: (_, model) => Boolean(model?.deleted.length),
    run: async (model) => (await arranging()).undoDelete(model),
  },
  {
    id: 'snippets.setAccelerator',
    title: 'Set accelerator…',
    group: 'key',
    icon: Keyboard,
    applies: (target) => target !== undefined && target.entry.kind !== 'branch',
    run: async (model, target) => (await accelerating()).setAccelerator(model, target!),
  },
  {
    id: 'snippets.clearAccelerator',
    title: 'Clear accelerator',
    group: 'key',
    applies: (target) => target !== undefined && target.entry.kind !== 'branch' && Boolean(target.entry.accelerator),
    run: async (model, target) => (await accelerating()).storeAccelerator(model, target!),
  },
  move('Up', 'Move up', 'Up', 'up'),
  move('Down', 'Move down', 'Down', 'down'),
  move('Out', 'Move out of its branch', 'Left', 'out'),
  move('In', 'Move into the branch above', 'Right', 'in'),
  {
    id: 'snippets.import',
    title: 'Import…',
    group: 'transfer',
    icon: Download,
    run: async (model, target) => (await transferring()).importIntoBranch(model, target),
  },
  {
    id: 'snippets.export',
    title: 'Export…',
    group: 'transfer',
    icon: Upload,
    run: async (model, target) => (await transferring()).exportEntry(model, target),
  },
];
