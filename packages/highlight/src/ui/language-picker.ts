import type {
  Dialogs,
  Dispose,
  LanguageEntry,
  Languages,
  Notifications,
  PickItem,
  SettingStore,
  TextDocument,
} from '@shoal/core';
import { fileTypeOf, isOfType, rememberedTypes } from '../plugin/remembered-types.js';

export interface PickerServices {
  readonly languages: Languages;
  readonly dialogs: Dialogs;
  readonly notifications: Notifications;
  readonly preferences: SettingStore;
}

type Choice = PickItem & { run(): Promise<unknown> | Dispose | void };

const originNames = { user: 'yours', installed: 'installed', 'built-in': 'built in' };

const familyOf = ({ family, name }: LanguageEntry): string => family ?? name;

/** Where a definition is from, and its own name if that is not its language's. The format is what its id begins with. */
function detailOf(entry: LanguageEntry): string {
  const { id, name, source, origin = 'built-in' } = entry;
  const ownName = name.toLowerCase() === familyOf(entry).toLowerCase() ? undefined : name;
  return [originNames[origin], source ?? /^([^:]+):/.exec(id)?.[1], ownName].filter(Boolean).join(' · ');
}

/** The languages by name, each with its definitions. The sort is stable, so the best of them stays first. */
const grouped = (entries: readonly LanguageEntry[]): LanguageEntry[] =>
  entries.toSorted((a, b) => familyOf(a).localeCompare(familyOf(b), undefined, { sensitivity: 'base' }));

/** Lets the user pick a document's language. Gives what takes away the offer to remember the choice, if one was made. */
export async function pickLanguage(
  document: TextDocument,
  { languages, dialogs, notifications, preferences }: PickerServices,
  addLanguage: () => Promise<unknown>,
): Promise<Dispose | undefined> {
  await languages.whenReady();
  const current = languages.of(document);
  const type = fileTypeOf(document.name);
  const hasType = type.startsWith('.') || document.path !== undefined;
  const kind = type.startsWith('.') ? `${type} files` : `files named ${type}`;
  const others = () => preferences.get(rememberedTypes).filter((row) => !isOfType(document.name, row.type));

  function store(language: string | undefined): Promise<void> {
    const stored = preferences.set(
      rememberedTypes,
      language === undefined ? others() : [{ type, language }, ...others()],
    );
    languages.assign(document, undefined);
    return stored;
  }

  function use(entry: LanguageEntry | undefined): Dispose | void {
    languages.assign(document, entry?.id ?? null);
    if (!hasType || entry === current) return undefined;
    return notifications.info(`${document.name} is shown as ${entry?.name ?? 'plain text'}.`, {
      title: `Remember for ${kind}`,
      run: () => store(entry?.id ?? ''),
    });
  }

  const isRemembered = others().length < preferences.get(rememberedTypes).length;
  const choices: (Choice | false)[] = [
    { title: 'Detect from the file', run: () => languages.assign(document, undefined) },
    hasType && { title: `Remember this language for ${kind}`, run: () => store(current?.id ?? '') },
    isRemembered && { title: `Forget the language of ${kind}`, run: () => store(undefined) },
    { title: 'Add language…', run: addLanguage },
    { title: 'Plain text', current: !current, run: () => use(undefined) },
    ...grouped(languages.all.filter((entry) => !entry.hidden || entry === current)).map((entry) => ({
      title: familyOf(entry),
      detail: detailOf(entry),
      current: entry === current,
      run: () => use(entry),
    })),
  ];
  const picked = await dialogs.pick(
    'Language',
    choices.filter((choice) => choice !== false),
  );
  const outcome = await picked?.run();
  return typeof outcome === 'function' ? (outcome as Dispose) : undefined;
}
