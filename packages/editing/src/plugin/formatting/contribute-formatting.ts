import {
  cliCommands,
  commands,
  defineCliCommand,
  keyBindings,
  menus,
  messageOf,
  saveHooks,
  type Documents,
  type Notifications,
  type PluginContext,
  type SettingStore,
  type TextDocument,
} from '@shoal/core';
import { formatters } from '../../extend.js';
import { formatOnSave } from '../preferences.js';
import type { FormatOptions } from './format-document.js';
import { formattersOf } from './formatters-of.js';

interface Services {
  readonly documents: Documents;
  readonly preferences: SettingStore;
  readonly notifications: Notifications | undefined;
}

const formatCommands = [
  { id: 'edit.format', title: 'Format document', key: 'Mod-k d', takesSelection: false },
  { id: 'edit.formatSelection', title: 'Format selection', key: 'Mod-k f', takesSelection: true },
];

/** Less than a save waits for its hooks, so that no change arrives after the file is written. */
const timeLimitOnSave = 4000;

/** The Format commands, formatting on save, and `shoal format`. Other plugins bring the formatters. */
export function contributeFormatting(
  { contribute, contributions }: PluginContext,
  { documents, preferences, notifications }: Services,
): void {
  const list = contributions(formatters);
  const canFormat = (document: TextDocument | undefined): boolean =>
    document !== undefined && !document.state.readOnly && formattersOf(document, list).length > 0;
  const selected = () =>
    documents.active!.state.selection.ranges.filter(({ empty }) => !empty).map(({ from, to }) => ({ from, to }));

  async function format(document: TextDocument, options: FormatOptions): Promise<void> {
    const { formatDocument } = await import('./format-document.js');
    await formatDocument(document, list, options).catch((error: unknown) =>
      notifications?.warn(`${document.name} was not formatted: ${messageOf(error)}`),
    );
  }

  for (const { id, title, key, takesSelection } of formatCommands) {
    contribute(commands, {
      id,
      title,
      category: 'Edit',
      enabled: () => canFormat(documents.active) && (!takesSelection || selected().length > 0),
      run: () => format(documents.active!, { ranges: takesSelection ? selected() : undefined }),
    });
    contribute(keyBindings, { key, command: id, scope: 'editor' });
    contribute(menus, { path: ['Edit', 'Format'], command: id, group: 'format', rank: 65 });
  }
  contribute(menus, { path: ['Edit', 'Format'], group: 'lines', rank: 65 });
  // Ranked early, so that other hooks see the text as it will be written.
  contribute(saveHooks, {
    rank: 50,
    async beforeSave(document) {
      if (preferences.get(formatOnSave) && canFormat(document)) await format(document, { timeLimit: timeLimitOnSave });
    },
  });
  const command = defineCliCommand({
    name: 'format',
    summary: 'Lays out HTML, PHP pages, CSS and JSON, and prints or writes the result.',
    operands: 'FILE...',
    options: { write: { description: 'Change the files instead of printing them' } },
    run: async (call) => (await import('./format-files.js')).formatFiles(call, documents, list),
  });
  contribute(cliCommands, command);
}
