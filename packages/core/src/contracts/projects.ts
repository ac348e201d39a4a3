import { defineExtensionPoint, type ExtensionPoint } from '../kernel/tokens.js';

/** What a project file holds. Lines and columns count from 1. */
export interface Project {
  /** The folders to open. The first gets the preferences. */
  readonly folders: readonly string[];
  /** In the order of their tabs. */
  readonly files: readonly {
    readonly path: string;
    readonly line?: number;
    readonly column?: number;
    readonly active?: boolean;
  }[];
  readonly bookmarks: readonly { readonly path: string; readonly line: number; readonly name?: string }[];
  /** By id. Only those that are `perFolder` are taken, so a project cannot bring a command with it. */
  readonly preferences: Readonly<Record<string, unknown>>;
  /** Sentences for the user, such as which files are gone. */
  readonly warnings: readonly string[];
}

/** A reader for one kind of project file. */
export interface ProjectFormat {
  /** In lower case, with its dot. */
  readonly extension: string;
  read(path: string): Promise<Project>;
}

/** The kinds of file that `shoal FILE` opens as a project. */
export const projectFormats: ExtensionPoint<ProjectFormat> = defineExtensionPoint('shoal.projectFormats', {
  extension: 'string',
  read: 'function',
});
