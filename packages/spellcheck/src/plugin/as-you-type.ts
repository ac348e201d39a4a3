import { editorExtensions, menus, messageOf, createEmitter } from '@shoal/core';
import type {
  Dispose,
  MenuEntry,
  Notifications,
  PluginContext,
  SettingStore,
  TextDocument,
  Workbench,
} from '@shoal/core';
import type { Extension } from '@codemirror/state';
import { markupMarks } from '../engine/prose/markup-marks.js';
import { checkAsYouType } from './preferences.js';
import type { Spelling } from './spelling.js';
import { underlines } from '../engine/editor/underlines.js';

interface Services {
  readonly notifications: Notifications;
  readonly preferences: SettingStore;
  readonly workbench: Workbench;
}

/** Milliseconds by which the first check is put off, so that loading Hunspell does not slow the editor's start. */
const firstDelay = 700;

/** Contributes the underlines, and their part of the context menu. */
export function contributeUnderlines(
  { contribute, onDispose, perDocument, report }: PluginContext,
  { notifications, preferences, workbench }: Services,
  getSpelling: () => Promise<Spelling>,
): void {
  const changes = createEmitter();
  let delayed: Promise<void> | undefined;
  let followed: Spelling | undefined;
  let warning: Dispose | undefined;
  /** Filled only while the menu of a misspelled word is being opened. */
  let entries: readonly MenuEntry[] = [];

  /** A dictionary that fails does so after every keystroke, and is reported once. */
  function warnOnce(error: unknown): [] {
    warning ??= notifications.warn(`Spelling is not checked. ${messageOf(error)}`);
    return [];
  }

  function dismissWarning(): void {
    warning?.();
    warning = undefined;
  }
  changes.subscribe(dismissWarning);
  onDispose(dismissWarning);

  // Made here, since a function made for one document would keep that in memory for as long as it listens.
  const announce = (): void => changes.emit();
  const underlinesOf = perDocument((document) =>
    underlines({
      onChange: changes.subscribe,
      check: (state, from, to, signal) =>
        (delayed ??= new Promise((resolve) => setTimeout(resolve, firstDelay)))
          .then(async () => {
            signal.throwIfAborted();
            const spelling = await getSpelling();

            if (followed !== spelling) (followed = spelling).changes.subscribe(announce);
            await spelling.whenReady();
            signal.throwIfAborted();
            return spelling.check(state, spelling.proseOf(document), from, to, signal);
          })
          .catch((error) => (signal.aborted ? [] : warnOnce(error))),
      showMenu: (word, at) =>
        void (async () => {
          const { doc } = document.state;
          const found = await (await import('./context-menu.js')).entriesFor(await getSpelling(), document, word);
          if (workbench.view?.state.doc !== doc) return;
          entries = found;
          workbench.showMenu(at, 'editor');
          entries = [];
        })().catch(report),
    }),
  );

  const extensionFor = (document: TextDocument): Extension =>
    preferences.get(checkAsYouType) ? underlinesOf(document) : [];
  contribute(editorExtensions, { extension: markupMarks }, { extension: extensionFor });
  contribute(menus, { menu: 'editor', group: 'spelling', rank: 0, entries: () => entries });
}
