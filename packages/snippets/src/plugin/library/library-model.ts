import {
  createEmitter,
  type Commands,
  type Dialogs,
  type Dispose,
  type Documents,
  type Emitter,
  type Files,
  type MenuEntry,
  type Notifications,
  type PluginContext,
  type Workbench,
} from '@shoal/core';
import type { SnippetEntry, SnippetLibrary } from '../../engine/model.js';
import { snippetMenu } from '../snippet-menu.js';
import type { StoredFile } from '../stored-file.js';
import { indexOf, locate, type Located } from '../../engine/tree.js';

export interface LibraryServices {
  readonly context: PluginContext;
  readonly dialogs: Dialogs;
  readonly documents: Documents;
  readonly files: Files;
  readonly notifications: Notifications;
  readonly registry: Commands;
  readonly workbench: Workbench | undefined;
}

/** Finds an entry again in the library as the file holds it by now. */
export type Find = <Target extends Located | undefined>(old: Target) => Target;

const noSnippets: SnippetLibrary = { entries: [] };

/** The user's library, and what is selected and unfolded in it. */
export class LibraryModel {
  readonly services: LibraryServices;
  readonly file: StoredFile<SnippetLibrary>;
  readonly changes: Emitter = createEmitter();
  readonly unfolded: Set<string> = new Set();
  /** What can be brought back; the latest comes last. */
  readonly deleted: Located[] = [];
  /** Takes away the notification that offers to undo the last deletion. */
  dismissUndo: Dispose | undefined;
  selectedId: string | undefined;
  #menu: { library: SnippetLibrary; entries: readonly MenuEntry[] } | undefined;

  constructor(services: LibraryServices, file: StoredFile<SnippetLibrary>) {
    this.services = services;
    this.file = file;
    services.context.onDispose(() => this.dismissUndo?.());
  }

  get library(): SnippetLibrary {
    return this.file.value ?? noSnippets;
  }

  /** The library as a menu bar. */
  get menu(): readonly MenuEntry[] {
    const { library } = this;
    if (this.#menu?.library !== library) this.#menu = { library, entries: snippetMenu(library, this.services) };
    return this.#menu.entries;
  }

  /** What a command's argument stands for: an id, `null` for the top level, or else the selected entry. */
  targetOf(given: unknown): Located | undefined {
    const id = given === undefined ? this.selectedId : given;
    return typeof id === 'string' ? indexOf(this.library).get(id) : undefined;
  }

  select(id: string | undefined): void {
    this.selectedId = id;
    this.changes.emit();
  }

  /** Changes the stored library. If `shown` is in the result, it is selected and brought into view. */
  async edit(
    change: (library: SnippetLibrary, find: Find) => SnippetLibrary | [library: SnippetLibrary, shown: SnippetEntry],
  ): Promise<void> {
    let shown: Located | undefined;
    await this.file.update((library) => {
      const find = ((old) => {
        const found = old && indexOf(library).get(old.id);
        if (old && found?.entry.kind !== old.entry.kind)
          throw new Error(`“${old.titles.join(' › ')}” has been moved or deleted in the meantime`);
        return found;
      }) as Find;
      const result = change(library, find);
      if (!Array.isArray(result)) return result;
      shown = locate(...result);
      return result[0];
    });
    if (!shown) return;
    for (let branch = shown.parent; branch; branch = branch.parent) this.unfolded.add(branch.id);
    this.select(shown.id);
  }
}
