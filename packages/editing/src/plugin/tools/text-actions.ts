import type {
  Commands,
  Dialogs,
  Files,
  Host,
  Notifications,
  PluginContext,
  SettingStore,
  TextDocument,
} from '@shoal/core';
import { decodeFile, looksBinary, percentDecode, readableText } from '@shoal/text';
import { dirname, join, resolve } from '@shoal/text/paths';
import { fileNamesAt } from '../../engine/text/file-name-at.js';
import * as lines from '../../engine/text/lines.js';
import { selectBlock } from '../../engine/text/select-block.js';
import { marginColumn } from '../preferences.js';

export interface TextServices {
  readonly context: PluginContext;
  readonly files: Files;
  readonly host: Host;
  readonly dialogs: Dialogs;
  readonly notifications: Notifications;
  readonly preferences: SettingStore;
  readonly registry: Commands;
}

type Action = (document: TextDocument, services: TextServices) => unknown;

const onLines =
  (edit: lines.LineEdit, reach: lines.Reach): Action =>
  (document, { preferences }) =>
    lines.editLines(edit, reach, preferences.get(marginColumn))(document);

function replaceSelection(document: TextDocument, text: string): void {
  document.dispatch({ ...document.state.replaceSelection(text), scrollIntoView: true, userEvent: 'input.paste' });
}

async function openFileAtCursor(
  { state, path }: TextDocument,
  { files, host, notifications, registry }: TextServices,
): Promise<unknown> {
  const names = fileNamesAt(state);
  for (const written of names) {
    const [, name = '', line, column] = /^(?:file:\/\/)?(.*?)(?::(\d+)(?::(\d+))?)?[.:]?$/s.exec(written)!;
    for (const spelling of new Set([name, percentDecode(name.replace(/[?#].*/s, ''))])) {
      const near = resolve(path ? dirname(path) : '/', spelling);
      for (const candidate of [near, ...host.folders.map((folder) => join(folder, spelling))]) {
        if ((await files.stat(candidate).catch(() => undefined))?.kind !== 'file') continue;
        return registry.run('file.open', candidate, line ? { line: Number(line), column: Number(column ?? 1) } : {});
      }
    }
  }
  return notifications.info(
    names.length > 0 ? `There is no file named ${names[0]}.` : 'There is no name at the cursor.',
  );
}

async function insertFile(document: TextDocument, { files, dialogs }: TextServices): Promise<void> {
  const [path] =
    (await dialogs.chooseFiles({ title: 'Insert a file', folder: document.path && dirname(document.path) })) ?? [];
  if (path === undefined) return;
  const bytes = await files.read(path);
  if (looksBinary(bytes)) throw new Error(`${path} does not look like text`);
  replaceSelection(document, readableText(await decodeFile(bytes, { name: path })));
}

async function insertCharacter(document: TextDocument, { dialogs, context }: TextServices): Promise<void> {
  const character = await (await import('../../ui/character-map.js')).pickCharacter(dialogs, context);
  if (character !== undefined) replaceSelection(document, character);
}

/** What each command does to the active document, by the last part of its id. */
export const actions: Readonly<Record<string, Action>> = {
  joinLines: onLines(lines.join, 'two lines'),
  splitLines: onLines(lines.split, 'line'),
  rewrap: onLines(lines.rewrap, 'paragraph'),
  sortLines: onLines(lines.sort, 'document'),
  removeDuplicateLines: onLines(lines.removeDuplicates, 'document'),
  stripTrailingSpace: onLines(lines.stripTrailing, 'document'),
  tabsToSpaces: onLines(lines.tabsToSpaces, 'document'),
  spacesToTabs: onLines(lines.spacesToTabs, 'document'),
  selectBlock,
  openFileAtCursor,
  insertFile,
  insertCharacter,
};
