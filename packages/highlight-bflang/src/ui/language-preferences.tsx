import {
  messageOf,
  type Dispose,
  type Field,
  type LanguageEntry,
  type Languages,
  type SettingStore,
} from '@shoal/core';
import { Form, mount, useChanges } from '@shoal/ui';
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { WholeDefinition } from '../plugin/definition-files.js';
import { fieldsOf, type LanguageField } from './preference-fields.js';
import { settingsOf } from '../plugin/settings.js';

interface PageProps {
  readonly catalogue: Languages;
  readonly preferences: SettingStore;
  readonly descriptions: ReadonlyMap<string, string>;
  /** The id of the language to show first. */
  readonly first: string | undefined;
  read(this: void, entry: LanguageEntry): Promise<WholeDefinition>;
}

function Page({ catalogue, preferences, descriptions, first, read }: PageProps): VNode {
  useChanges(catalogue.onChange, preferences.onChange);
  const [wanted, setWanted] = useState(first);
  const [loaded, setLoaded] = useState<{ id: string; fields: LanguageField[]; fault?: string }>();
  const entries = catalogue.all
    .filter(({ id }) => id.startsWith('bflang:'))
    .sort((a, b) => a.name.localeCompare(b.name));
  const entry = entries.find(({ id }) => id === wanted) ?? entries[0];

  useEffect(() => void catalogue.whenReady(), [catalogue]);
  useEffect(() => {
    let isWanted = true;
    if (entry) {
      void read(entry)
        .then((whole) => ({ fields: fieldsOf(whole, descriptions) }))
        .catch((error: unknown) => ({ fields: [], fault: messageOf(error) }))
        .then((result) => isWanted && setLoaded({ id: entry.id, ...result }));
    }
    return () => void (isWanted = false);
  }, [entry?.id, entry?.path]);
  if (!entry) return <p class="hint">Looking for definitions…</p>;

  const setting = settingsOf(entry.name);
  const settings = preferences.get(setting);
  const { fields = [], fault } = loaded?.id === entry.id ? loaded : {};
  const languageField: Field = {
    kind: 'choice',
    label: 'Language',
    description: entry.path ?? 'Built in',
    options: entries.map(({ id, name }) => ({ value: id, label: name })),
  };
  const typesField: Field = {
    kind: 'text',
    label: 'Extra file types',
    description: 'Extensions or MIME types, such as .inc text/x-mine',
  };
  const rows = fields.map((row) => [`${row.table} ${row.name}`, row] as const);

  function edit(key: string, value: unknown): void {
    if (key === 'language') return setWanted(value as string);
    if (key === 'fileTypes') return void preferences.set(setting, { ...settings, fileTypes: value as string });
    const { table, name, field } = rows.find(([candidate]) => candidate === key)![1];
    // Only what differs is stored, so the rest follows the definition when that changes.
    const { [name]: _, ...others } = settings[table] ?? {};
    void preferences.set(setting, {
      ...settings,
      [table]: value === field.default ? others : { ...others, [name]: value },
    });
  }

  return (
    <div class="language-preferences">
      <Form
        fields={{
          language: languageField,
          fileTypes: typesField,
          ...Object.fromEntries(rows.map(([key, { field }]) => [key, field])),
        }}
        values={{
          language: entry.id,
          fileTypes: settings.fileTypes ?? '',
          ...Object.fromEntries(
            rows.map(([key, { table, name, field }]) => [key, settings[table]?.[name] ?? field.default]),
          ),
        }}
        onEdit={edit}
      />
      {fault && <p class="error">{fault}</p>}
      <button disabled={Object.keys(settings).length === 0} onClick={() => void preferences.reset(setting)}>
        Restore the defaults of {entry.name}
      </button>
    </div>
  );
}

export function showLanguagePreferences(element: HTMLElement, props: PageProps): Dispose {
  return mount(element, <Page {...props} />);
}
