import type { Dialogs, Field, FolderPreferences, PreferencePanel, SettingStore } from '@shoal/core';

interface Services {
  readonly dialogs: Dialogs;
  readonly folderPreferences: FolderPreferences;
  readonly preferences: SettingStore;
}

const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

function describe(value: unknown): string {
  if (typeof value === 'boolean') return value ? 'on' : 'off';
  return value === '' ? 'empty' : typeof value === 'string' ? value : JSON.stringify(value);
}

/** Shows the preferences that a folder may have for itself. One that is set back to the user's follows that again. */
export async function editFolderPreferences(
  folder: string,
  panels: readonly PreferencePanel[],
  { dialogs, folderPreferences, preferences }: Services,
): Promise<void> {
  const rows = panels.flatMap(({ title, preferences: all = [] }) =>
    all
      .filter(({ perFolder }) => perFolder)
      .map((preference) => {
        const [value, inherited] = [preferences.get(preference), folderPreferences.inherited(preference)];
        const note = isSame(value, inherited) ? '' : `Elsewhere: ${describe(inherited)}.`;
        const description = `${preference.field.description ?? ''} ${note}`.trim();
        const field = { ...preference.field, section: title, default: value, description } as Field;
        return { preference, value, inherited, field };
      }),
  );
  const values = await dialogs.form({
    title: 'Project preferences',
    message: `What you change here holds in ${folder} only.`,
    fields: Object.fromEntries(rows.map(({ preference, field }) => [preference.id, field])),
  });
  if (!values) return;
  await Promise.all(
    rows.map(async ({ preference, value, inherited }) => {
      const chosen = values[preference.id];
      if (!isSame(chosen, value))
        await folderPreferences.set(preference, isSame(chosen, inherited) ? undefined : chosen);
    }),
  );
}
