import type { Setting, SettingStore } from '@shoal/core';
import { isWithin } from '@shoal/text/paths';
import type { StoredBookmark } from '../../engine/bookmarks.js';

/** The bookmarks of each file by its path. The id holds the format's version. */
export const storedBookmarks: Setting<Readonly<Record<string, readonly StoredBookmark[]>>> = {
  id: 'v1',
  default: {},
  accepts: (value) =>
    typeof value === 'object' &&
    value !== null &&
    Object.values(value).every(
      (marks) => Array.isArray(marks) && marks.every((mark: StoredBookmark | null) => Number.isInteger(mark?.line)),
    ),
};

/** Takes the stored bookmarks along with a file or folder. */
export function followRename(storage: SettingStore, from: string, to: string): void {
  const all = { ...storage.get(storedBookmarks) };
  const moved = Object.entries(all).filter(([path]) => isWithin(path, from));
  for (const [path] of moved) delete all[path];
  for (const [path, marks] of moved) all[to + path.slice(from.length)] = marks;
  if (moved.length > 0) void storage.set(storedBookmarks, all);
}
