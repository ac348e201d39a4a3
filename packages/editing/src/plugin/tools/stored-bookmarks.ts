import type { Setting } from '@shoal/core';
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
