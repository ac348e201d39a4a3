import type { FolderEntry, Icon } from '@shoal/core';
import { File, FileCode, FileImage, FileText, Folder } from 'lucide';

const collator = new Intl.Collator(undefined, { numeric: true });

/** Folders first, then by name as people count: 2 before 10. */
export function sortEntries(entries: readonly FolderEntry[]): FolderEntry[] {
  return entries.toSorted((a, b) =>
    a.kind === b.kind ? collator.compare(a.name, b.name) : a.kind === 'folder' ? -1 : 1,
  );
}

/** The icon of a folder, or of a file by its extension. */
export function iconOfEntry({ name, kind }: FolderEntry): Icon {
  if (kind === 'folder') return Folder;
  if (/\.(png|jpe?g|gif|webp|avif|tiff?|svg|ico)$/i.test(name)) return FileImage;
  if (/\.(txt|md|rst|log)$/i.test(name)) return FileText;
  return /\.(x?html?|css|[cm]?[jt]sx?|json|php|py|rb|sh|xml|[ch](pp)?|java|go|rs)$/i.test(name) ? FileCode : File;
}
