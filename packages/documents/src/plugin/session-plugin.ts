import {
  Commands,
  definePlugin,
  Documents,
  Host,
  optional,
  SavedState,
  Workbench,
  type Plugin,
  type Setting,
} from '@shoal/core';
import manifest from '../../package.json' with { type: 'json' };

interface Tab {
  readonly path: string;
  readonly line: number;
  readonly column: number;
  readonly active: boolean;
}

const tabsOf = ({ folders }: Host): Setting<readonly Tab[]> => ({
  id: `documents.tabs:${folders.join(':')}`,
  default: [],
  accepts: (value) => Array.isArray(value) && value.every((tab: Partial<Tab> | null) => typeof tab?.path === 'string'),
});

const cursorDelay = 1000;

export const sessionPlugin: Plugin = definePlugin({
  id: 'shoal.session',
  version: manifest.version,
  title: 'Open tabs',
  description: 'Opens the files that were asked for, and the tabs of the last visit to the same folders.',
  essential: true,
  requires: { 'shoal.file-commands': '^1.0.0' },
  inject: {
    documents: Documents,
    commands: Commands,
    host: Host,
    savedState: SavedState,
    workbench: optional(Workbench),
  },
  async activate({ onDispose, report }, { documents, commands, host, savedState, workbench }) {
    if (!workbench) return;
    const tabs = tabsOf(host);
    for (const { path, line, column, active } of savedState.get(tabs)) {
      // A file that has gone since is not worth a message.
      await documents.open(path, { line, column, background: !active }).catch(() => {});
    }

    function remember(): Promise<void> {
      const open = documents.all.flatMap((document) => {
        const { head } = document.state.selection.main;
        const { number, from } = document.state.doc.lineAt(head);
        return document.path
          ? { path: document.path, line: number, column: head - from + 1, active: document === documents.active }
          : [];
      });
      return savedState.set(tabs, open);
    }

    let timer: ReturnType<typeof setTimeout> | undefined;
    onDispose(() => clearTimeout(timer));
    onDispose(
      documents.onChange(({ kind }) => {
        clearTimeout(timer);
        if (kind === 'transaction') timer = setTimeout(remember, cursorDelay);
        else void remember();
      }),
    );

    // Not awaited: opening may ask a question, and activation must not wait for the user.
    (async () => {
      for (const path of host.initialFiles) await commands.run('file.open', path);
    })().catch(report);
  },
});
