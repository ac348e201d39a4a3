import {
  commands,
  Commands,
  definePlugin,
  Dialogs,
  Documents,
  Files,
  Host,
  keyBindings,
  menus,
  Notifications,
  Preferences,
  type MenuItem,
  type Plugin,
} from '@shoal/core';
import manifest from '../../../package.json' with { type: 'json' };
import { groupRanks } from '../edit-commands.js';

const inLines = (group: string): MenuItem => ({ path: ['Edit', 'Lines'], group, rank: groupRanks.lines + 2 });
const inInsert: MenuItem = { path: ['Edit', 'Insert'] };

const table: readonly { name: string; title: string; place: MenuItem; key?: string; onlyReads?: true }[] = [
  { name: 'joinLines', title: 'Join lines', place: inLines('wrap'), key: 'Mod-k l' },
  { name: 'splitLines', title: 'Split lines', place: inLines('wrap') },
  { name: 'rewrap', title: 'Rewrap', place: inLines('wrap'), key: 'Mod-k q' },
  { name: 'sortLines', title: 'Sort lines', place: inLines('order') },
  { name: 'removeDuplicateLines', title: 'Remove duplicate lines', place: inLines('order') },
  { name: 'stripTrailingSpace', title: 'Strip trailing white space', place: inLines('space') },
  { name: 'tabsToSpaces', title: 'Tabs to spaces', place: inLines('space') },
  { name: 'spacesToTabs', title: 'Spaces to tabs', place: inLines('space') },
  {
    name: 'selectBlock',
    title: 'Select the block',
    place: { path: ['Edit'], group: 'select', rank: groupRanks.select },
    key: 'Mod-k s',
    onlyReads: true,
  },
  {
    name: 'openFileAtCursor',
    title: 'Open the file named at the cursor',
    place: { menu: 'editor', group: 'go', rank: 51 },
    key: 'Mod-k o',
    onlyReads: true,
  },
  { name: 'insertFile', title: 'Insert a file…', place: inInsert },
  { name: 'insertCharacter', title: 'Character map…', place: inInsert, key: 'Mod-k u' },
];

export const textCommandsPlugin: Plugin = definePlugin({
  id: 'shoal.editing.text',
  version: manifest.version,
  title: 'Text commands',
  description: 'Joins, splits, sorts and cleans lines, and inserts files and characters.',
  inject: {
    documents: Documents,
    files: Files,
    host: Host,
    dialogs: Dialogs,
    notifications: Notifications,
    preferences: Preferences,
    registry: Commands,
  },
  activate(context, { documents, ...services }) {
    const { contribute } = context;
    for (const { name, title, place, key, onlyReads } of table) {
      const id = `edit.${name}`;
      contribute(commands, {
        id,
        title,
        category: 'Edit',
        enabled: () => documents.active !== undefined && (onlyReads ?? !documents.active.state.readOnly),
        async run() {
          const document = documents.active!;
          await (
            await import('./text-actions.js')
          ).actions[name]!(document, { ...services, context });
        },
      });
      contribute(menus, { ...place, command: id });
      if (key) contribute(keyBindings, { key, command: id, scope: 'editor' });
    }
    contribute(menus, { ...inInsert, group: 'lines', rank: groupRanks.lines + 3 });
  },
});
