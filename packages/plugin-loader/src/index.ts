import { defineService, type ServiceToken, type Subscribe } from '@shoal/core';

/** A file or a package whose default export is a plugin, or a list of them. */
export interface PluginSource {
  /** An absolute path, or the name of a package. */
  readonly name: string;
  /** Differs after each change to its code. */
  readonly revision: string;
  /** The package's folder, or the one that the file is in. Its plugins get it as their `folder`. */
  readonly folder?: string | undefined;
  /** What uninstalling does to it. One that was named on the command line cannot be uninstalled. */
  readonly removal?: 'delete' | 'forget';
}

/** What the user asked for on the command line. */
export interface PluginRequest {
  /** Paths and package names, to load besides the installed plugins. */
  readonly plugins: readonly string[];
  /** No third-party plugin is to be loaded. */
  readonly safeMode: boolean;
}

/** A host's third-party plugins. */
export interface PluginStore {
  readonly safeMode: boolean;
  /** Fires when `list` may give something else. */
  readonly onChange: Subscribe;
  /** Of two sources that bring one plugin, the earlier wins. */
  list(): Promise<readonly PluginSource[]>;
  /** Runs a source's code, and gives its module. It fails with the code `EWINDOWONLY` if that takes a window. */
  load(name: string): Promise<unknown>;
  /** Installs a package from npm or from a tarball, or remembers the path of a file or folder. */
  install(specifier: string, signal?: AbortSignal): Promise<void>;
  uninstall(name: string): Promise<void>;
}

/** The token of the {@link PluginStore} service. */
export const PluginStore: ServiceToken<PluginStore> = defineService('shoal.pluginStore');

/** Keeps the kernel's third-party plugins in step with the {@link PluginStore}. */
export interface PluginLoader {
  /** Settles when each source has been tried, and its plugins have started or failed. */
  whenReady(): Promise<void>;
  /** The name of the source that a plugin came from; `undefined` for a built-in one. */
  sourceOf(pluginId: string): string | undefined;
}

/** The token of the {@link PluginLoader} service. */
export const PluginLoader: ServiceToken<PluginLoader> = defineService('shoal.pluginLoader');

/** The packages of which a third-party plugin gets the editor's own copy, and so need not have one. */
export const sharedPackages: readonly string[] = [
  '@shoal/core',
  '@shoal/highlight',
  '@codemirror/autocomplete',
  '@codemirror/commands',
  '@codemirror/language',
  '@codemirror/lint',
  '@codemirror/search',
  '@codemirror/state',
  '@codemirror/view',
  '@lezer/common',
  '@lezer/highlight',
  '@lezer/lr',
];
