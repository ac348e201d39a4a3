import type { Subscribe } from '../kernel/events.js';
import { defineExtensionPoint, defineService, type ExtensionPoint, type ServiceToken } from '../kernel/tokens.js';
import {
  fitsField,
  type BooleanField,
  type ChoiceField,
  type ColorField,
  type Field,
  type Fields,
  type ListField,
  type NumberField,
  type TextField,
  type ValuesOf,
} from './fields.js';
import type { Render } from './window.js';

/** A stored JSON value. One that is missing, or that `accepts` refuses, reads as the default. */
export interface Setting<Value> {
  readonly id: string;
  readonly default: Value;
  /**
   * A folder may have its own value, which a project file can bring along. So never set this for a preference that holds
   * a command or the path of code.
   */
  readonly perFolder?: boolean | undefined;
  accepts?(value: unknown): boolean;
}

/** A setting that the Preferences dialog can draw. */
export interface Preference<Value> extends Setting<Value> {
  readonly field: Field;
}

/** What the preference functions take: a field with an id and a default. */
export type PreferenceOptions<Of, Value> = Omit<Of, 'kind' | 'default'> & {
  readonly id: string;
  readonly default: Value;
  /** See {@link Setting.perFolder}. */
  readonly perFolder?: boolean;
};

function preference<Value>(kind: Field['kind'], { perFolder, ...options }: Setting<Value>): Preference<Value> {
  const field = { ...options, kind } as unknown as Field;
  return { id: options.id, default: options.default, perFolder, field, accepts: (value) => fitsField(field, value) };
}

/** Defines a preference that holds text. */
export function textPreference(options: PreferenceOptions<TextField, string>): Preference<string> {
  return preference('text', options);
}

/** Defines a preference that holds a number. */
export function numberPreference(options: PreferenceOptions<NumberField, number>): Preference<number> {
  return preference('number', options);
}

/** Defines a preference that is on or off. */
export function booleanPreference(options: PreferenceOptions<BooleanField, boolean>): Preference<boolean> {
  return preference('boolean', options);
}

/** Defines a preference that holds a colour. */
export function colorPreference(options: PreferenceOptions<ColorField, string>): Preference<string> {
  return preference('color', options);
}

/** Defines a preference that holds one of a set of values. */
export function choicePreference<const Value extends string>(
  options: PreferenceOptions<ChoiceField<Value>, NoInfer<Value>>,
): Preference<Value> {
  return preference('choice', options);
}

/** Defines a preference that holds a table. */
export function listPreference<const Columns extends Fields>(
  options: PreferenceOptions<ListField<Columns>, readonly NoInfer<ValuesOf<Columns>>[]>,
): Preference<readonly ValuesOf<Columns>[]> {
  return preference('list', options);
}

/** Settings that outlive the editor. */
export interface SettingStore {
  /** Fires with the id of each setting that changes, here or in another window. */
  readonly onChange: Subscribe<string>;
  get<Value>(setting: Setting<Value>): Value;
  /** Takes effect at once. The promise settles when the value is stored; a failure is reported, not thrown. */
  set<Value>(setting: Setting<Value>, value: NoInfer<Value>): Promise<void>;
  /** Goes back to the default. */
  reset(setting: Setting<unknown>): Promise<void>;
}

/** What the user chose, kept in `preferences.json`. */
export const Preferences: ServiceToken<SettingStore> = defineService('shoal.preferences');

/**
 * The opened folder's own preferences; with several folders, the first one's. `Preferences` gives such a value in place of
 * the user's, and changes it for as long as the folder has one.
 */
export interface FolderPreferences {
  /** The user's value, whatever the folder has. */
  inherited<Value>(setting: Setting<Value>): Value;
  /** Rejects unless the setting is `perFolder` and a folder is open. `undefined` goes back to the user's value. */
  set<Value>(setting: Setting<Value>, value: NoInfer<Value> | undefined): Promise<void>;
}

/** The token of the {@link FolderPreferences} service. */
export const FolderPreferences: ServiceToken<FolderPreferences> = defineService('shoal.folderPreferences');

/** What the editor remembers by itself, such as open tabs and recent files, kept in `state.json`. */
export const SavedState: ServiceToken<SettingStore> = defineService('shoal.savedState');

/** A page of the Preferences dialog. Panels with one title share a page. */
export interface PreferencePanel {
  readonly title: string;
  readonly preferences?: readonly Preference<unknown>[];
  /** Draws what fields cannot, below them. */
  readonly render?: Render;
  readonly rank?: number;
}

/** The pages of the Preferences dialog. */
export const preferencePanels: ExtensionPoint<PreferencePanel> = defineExtensionPoint('shoal.preferencePanels', {
  title: 'string',
  'preferences?': [{ id: 'string', field: {} }],
});
