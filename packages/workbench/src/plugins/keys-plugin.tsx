import {
  commands,
  Commands,
  definePlugin,
  Dialogs,
  keyBindings,
  menus,
  preferencePanels,
  Preferences,
  type Command,
  type Contributions,
  type KeyBinding,
  type Plugin,
  type SettingStore,
} from '@shoal/core';
import { formatKey, mount, objectionToKey, Tree, useChanges } from '@shoal/ui';
import { bindingsInForce, keyOf, userKeys } from '@shoal/ui/shell';
import { Keyboard } from 'lucide';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import manifest from '../../package.json' with { type: 'json' };
import { fullTitleOf } from './palette-plugin.js';

interface KeyEditorProps {
  readonly registry: Commands;
  readonly dialogs: Dialogs;
  readonly preferences: SettingStore;
  readonly defaults: Contributions<KeyBinding>;
}

function KeyEditor({ registry, dialogs, preferences, defaults }: KeyEditorProps): VNode {
  useChanges(preferences.onChange, defaults.onChange);
  const [query, setQuery] = useState('');
  const [selectedId, setSelectedId] = useState<string>();
  const own = preferences.get(userKeys);
  const bindings = bindingsInForce(defaults.items, own);
  const keysOfCommand = (id: string): string[] =>
    bindings.filter(({ command, args }) => command === id && !args?.length).map(({ key }) => key);

  const rows = registry.all
    .filter((command) => command.inPalette !== false || keyOf(bindings, command.id))
    .map((command) => {
      const detail =
        keysOfCommand(command.id).map(formatKey).join(', ') + (Object.hasOwn(own, command.id) ? ' (changed)' : '');
      return { id: command.id, label: fullTitleOf(command), tooltip: command.id, detail, depth: 0, command };
    })
    .filter(({ label, detail }) => `${label} ${detail}`.toLowerCase().includes(query.toLowerCase()))
    .sort((a, b) => a.label.localeCompare(b.label));
  const selected = rows.find(({ id }) => id === selectedId);

  async function change(command: Command): Promise<void> {
    const [first = '', ...rest] = keyOf(bindings, command.id)?.split(' ') ?? [];
    const sequenceOf = ({ key, next }: { key: string; next: string }): string => (key && next ? `${key} ${next}` : key);
    const values = await dialogs.form({
      title: fullTitleOf(command),
      fields: {
        key: { kind: 'key', label: 'Key', default: first },
        next: { kind: 'key', label: 'Followed by', description: 'For a sequence of two.', default: rest.join(' ') },
      },
      validate: (given) => objectionToKey(sequenceOf(given)),
    });
    if (!values) return;
    const chosen = sequenceOf(values);
    // A key is in the way of each sequence that begins with it.
    const clashes = (key: string): boolean => `${key} `.startsWith(`${chosen} `) || chosen.startsWith(`${key} `);
    const rivals = bindings.flatMap(
      ({ key, command: id }) => (clashes(key) && id !== command.id && registry.get(id)) || [],
    );
    if (rivals.length > 0) {
      const message = `${formatKey(chosen)} runs “${fullTitleOf(rivals[0]!)}”.`;
      if (!(await dialogs.ask({ title: 'The key is taken', message, choices: ['Take it over'] }))) return;
    }
    const losers = rivals.map(({ id }) => [id, keysOfCommand(id).filter((key) => !clashes(key))] as const);
    await preferences.set(userKeys, {
      ...own,
      ...Object.fromEntries(losers),
      [command.id]: chosen ? [chosen] : [],
    });
  }

  const restore = (id: string): Promise<void> =>
    preferences.set(userKeys, Object.fromEntries(Object.entries(own).filter(([other]) => other !== id)));

  return (
    <div class="key-editor">
      <input
        type="search"
        aria-label="Filter commands"
        placeholder="Filter by command or key"
        onInput={({ currentTarget }) => setQuery(currentTarget.value)}
      />
      <Tree
        label="Commands"
        rows={rows}
        selectedId={selectedId}
        onSelect={({ id }) => setSelectedId(id)}
        onActivate={({ command }) => void change(command)}
      />
      <div class="control">
        <button disabled={!selected} onClick={() => void change(selected!.command)}>
          Change key…
        </button>
        <button disabled={!selected || !Object.hasOwn(own, selected.id)} onClick={() => void restore(selected!.id)}>
          Use the default
        </button>
      </div>
    </div>
  );
}

export const keysPlugin: Plugin = definePlugin({
  id: 'shoal.key-editor',
  version: manifest.version,
  title: 'Key editor',
  description: 'Changes the key of any command.',
  requires: { 'shoal.preferences-dialog': '^1.0.0' },
  inject: { registry: Commands, dialogs: Dialogs, preferences: Preferences },
  activate({ contribute, contributions }, services) {
    const defaults = contributions(keyBindings);
    contribute(preferencePanels, {
      title: 'Keys',
      rank: 30,
      render: (element) => mount(element, <KeyEditor {...services} defaults={defaults} />),
    });
    contribute(commands, {
      id: 'workbench.keys',
      title: 'Keys…',
      category: 'Edit',
      icon: Keyboard,
      run: () => services.registry.run('workbench.preferences', 'Keys'),
    });
    contribute(menus, { path: ['Edit'], command: 'workbench.keys', group: 'preferences', rank: 901 });
  },
});
