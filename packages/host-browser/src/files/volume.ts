import type { FileStat, FolderEntry } from '@shoal/core';
import { fileError } from './file-errors.js';

/** A place where files lie. It throws a `fileError` or a `DOMException`. */
export interface Volume {
  stat(path: string): Promise<FileStat | undefined>;
  read(path: string): Promise<Blob>;
  write(path: string, bytes: Uint8Array, expect: string | null | undefined): Promise<FileStat>;
  list(folder: string): Promise<FolderEntry[]>;
  createFolder(path: string): Promise<void>;
  remove(path: string): Promise<void>;
}

export function checkReplaceable(old: FileStat | undefined, expect: string | null | undefined): void {
  if (old?.kind === 'folder') throw fileError('EISDIR');
  if (expect !== undefined && expect !== (old?.version ?? null)) throw fileError('ECHANGED');
}
