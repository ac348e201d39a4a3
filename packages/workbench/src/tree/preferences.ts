import { booleanPreference, type Preference, type SettingStore } from '@shoal/core';

const section = 'File tree';

export const hideDotFiles: Preference<boolean> = booleanPreference({
  id: 'fileTree.hideDotFiles',
  label: 'Hide dot files',
  section,
  default: false,
});

export const hideBackups: Preference<boolean> = booleanPreference({
  id: 'fileTree.hideBackups',
  label: 'Hide backups',
  description: 'Names such as a.html~, #a.html#, a.bak, a.orig and a.swp.',
  section,
  default: false,
});

/** The test for the names that the user wants hidden now. */
export function hiddenNames(preferences: SettingStore): (name: string) => boolean {
  const [dots, backups] = [preferences.get(hideDotFiles), preferences.get(hideBackups)];
  return (name) => (dots && name.startsWith('.')) || (backups && /~$|^#.*#$|\.(?:bak|orig|sw[op])$/i.test(name));
}
