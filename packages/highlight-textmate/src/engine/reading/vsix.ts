import { readableText, SourceError } from '@shoal/text';
import { unzipSync, type UnzipFileInfo } from 'fflate';
import { maxFileLength } from './data-file.js';
import type { ExtensionFiles } from './extension.js';

export const maxArchiveSize = 256_000_000;

/** The files of a `.vsix`, which is a ZIP archive. Only those that are asked for are unpacked, and only in memory. */
export function vsixFiles(archivePath: string, bytes: Uint8Array): ExtensionFiles {
  const faultAt = (path: string, message: string) => new SourceError(path, { line: 1, column: 1 }, message);
  if (bytes.length > maxArchiveSize) throw faultAt(archivePath, `the file is larger than ${maxArchiveSize / 1e6} MB`);

  function unpack(path: string): string {
    const wanted = path.slice(archivePath.length + 1);
    function filter({ name, originalSize }: UnzipFileInfo): boolean {
      if (name !== wanted) return false;
      if (originalSize > maxFileLength) throw faultAt(path, `the file is larger than ${maxFileLength / 1e6} MB`);
      return true;
    }
    let unpacked: Uint8Array | undefined;
    try {
      unpacked = unzipSync(bytes, { filter })[wanted];
    } catch (error) {
      throw error instanceof SourceError ? error : faultAt(archivePath, 'this is not a ZIP archive, or it is damaged');
    }
    if (unpacked) return readableText(unpacked);
    const message = `the archive has no ${wanted}`;
    throw wanted === 'extension/package.json' ? faultAt(archivePath, message) : new Error(message);
  }

  return { root: `${archivePath}/extension`, read: (path) => Promise.resolve(path).then(unpack) };
}
