import type { Dispose } from '../kernel/events.js';
import { defineExtensionPoint, defineService, type ExtensionPoint, type ServiceToken } from '../kernel/tokens.js';
import type { Project } from './projects.js';

/**
 * Where the editor runs. All paths in Shoal are absolute and use forward slashes. A name between two slashes is opaque,
 * and a byte B in it that is not UTF-8 is the lone surrogate U+DC00 + B.
 */
export interface Host {
  readonly settingsFolder: string;
  readonly homeFolder: string;
  /** The opened folders. */
  readonly folders: readonly string[];
  /** The files to open at start-up. */
  readonly initialFiles: readonly string[];
  /** The project file that the editor was started with. Its `version` is that of the file. */
  readonly project?: Project & { readonly path: string; readonly version: string };
}

/** The token of the {@link Host} service. */
export const Host: ServiceToken<Host> = defineService('shoal.host');

/** A name in a folder. A symbolic link has the kind of its target. */
export interface FolderEntry {
  readonly name: string;
  readonly kind: 'file' | 'folder';
  /** Set for a symbolic link to a folder, which a walk must not follow. */
  readonly isLink?: boolean;
}

/** What is known of a file or folder without reading it. */
export interface FileStat {
  readonly kind: 'file' | 'folder';
  readonly size: number;
  /** Differs after each change to the file. */
  readonly version: string;
  /** The same for all paths that lead to this file now, as links do. A save may change it. */
  readonly id?: string | undefined;
}

/** A file or folder that lies in the trash. */
export interface Trashed {
  /** Puts it back where it was. Fails with the code `EEXIST` if that name has been taken since. */
  restore(): Promise<void>;
}

/** The file system. Errors name the file and the cause, and carry a POSIX `code` such as `ENOENT`. */
export interface Files {
  /** Reads a file, or only its first `length` bytes. */
  read(path: string, options?: { readonly length?: number }): Promise<Uint8Array>;
  /**
   * Replaces a file whole or not at all, making its folder if need be. With `expect`, it fails with the code
   * `ECHANGED` unless the file has that version or, for `null`, does not exist.
   */
  write(path: string, bytes: Uint8Array, options?: { readonly expect?: string | null | undefined }): Promise<FileStat>;
  /** Gives `undefined` if nothing is there. */
  stat(path: string): Promise<FileStat | undefined>;
  list(folder: string): Promise<readonly FolderEntry[]>;
  /** Makes a folder and its parents, if they are missing. */
  createFolder(path: string): Promise<void>;
  /** Fails with the code `EEXIST` if `to` is taken. */
  rename(from: string, to: string): Promise<void>;
  /** Copies a file or folder with its permissions, without bringing it to the window. Fails with `EEXIST` if `to` is taken. */
  copy?(from: string, to: string): Promise<void>;
  /** Deletes a file, or a folder with all in it. */
  remove(path: string): Promise<void>;
  /** Moves a file or folder to the system's trash. Fails with the code `ENOTSUP` where there is none. */
  trash?(path: string): Promise<Trashed>;
  /**
   * Calls `listener` soon after a file, or an entry of a folder, is made, changed or deleted, or a folder above it is
   * moved. It need not exist yet.
   */
  watch(path: string, listener: () => void): Dispose;
}

/** The token of the {@link Files} service. */
export const Files: ServiceToken<Files> = defineService('shoal.files');

/**
 * Folders outside the opened ones that a plugin has to read, such as those of installed definitions.
 * The local server lets the window read them, and never write there.
 */
export const readableFolders: ExtensionPoint<string> = defineExtensionPoint('shoal.readableFolders', 'string');

/** Serves the user's pages from an origin that cannot reach the editor. */
export interface Previews {
  /**
   * The URL of a file in an opened folder. It serves `text` in place of the file until a call without. With `root`, links
   * that begin with a slash start there from now on, and not at the top of that folder.
   */
  urlOf(path: string, text?: string, root?: string): Promise<string>;
}

/** The token of the {@link Previews} service. */
export const Previews: ServiceToken<Previews> = defineService('shoal.previews');
