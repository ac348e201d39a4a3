import type { FileTraits, LanguageEntry } from '@shoal/core';
import { extensionByFirstLine, type TypeTable } from '../engine/file-types.js';

const origins = ['user', 'installed', 'built-in'];
const originRank = ({ origin = 'built-in' }: LanguageEntry): number => origins.indexOf(origin);

/** The user's languages come first whatever their quality. Between them and the rest is room for assigned file types. */
const tierOf = ({ origin, fallback }: LanguageEntry): number => (origin === 'user' ? 0 : 3) + (fallback ? 1 : 0);
const assignedTier = 2;

const qualityOf = ({ origin, quality = 100 }: LanguageEntry): number => (origin === 'user' ? 0 : quality);
const byQuality = (a: LanguageEntry, b: LanguageEntry): number =>
  tierOf(a) - tierOf(b) || qualityOf(b) - qualityOf(a) || originRank(a) - originRank(b);
const byRank = (a: LanguageEntry, b: LanguageEntry): number => (a.rank ?? 100) - (b.rank ?? 100);

/** Keeps the first language of each id. */
export function withoutShadowed(entries: readonly LanguageEntry[]): LanguageEntry[] {
  const seen = new Set<string>();
  return entries.filter(({ id }) => !seen.has(id) && seen.add(id));
}

/**
 * Orders languages from the best to the worst. An id belongs to the earliest origin that has it: the others take their
 * `secondId`, or else come last, where {@link withoutShadowed} drops them for as long as the owner is there.
 */
export function byPreference(entries: readonly LanguageEntry[]): LanguageEntry[] {
  const byOrigin = entries.toSorted((a, b) => originRank(a) - originRank(b) || byQuality(a, b) || byRank(a, b));
  const owners = new Set(withoutShadowed(byOrigin));
  const listed: LanguageEntry[] = [];
  const shadowed: LanguageEntry[] = [];
  for (const entry of byOrigin) {
    if (owners.has(entry)) listed.push(entry);
    else if (entry.secondId) listed.push({ ...entry, id: entry.secondId });
    else shadowed.push(entry);
  }
  return [...listed.sort((a, b) => byQuality(a, b) || byRank(a, b)), ...shadowed];
}

/** The language that a stored id stands for. */
export const languageWithId = (entries: readonly LanguageEntry[], id: string): LanguageEntry | undefined =>
  entries.find((entry) => entry.id === id) ?? entries.find((entry) => entry.secondId === id);

type FileTypes = Pick<LanguageEntry, 'extensions' | 'mimeTypes' | 'matchesName'>;

/** How well a language fits a name: the lower the better, and `Infinity` for not at all. */
function misfit(entry: FileTypes, name: string, types: TypeTable): number {
  const lowerName = name.toLowerCase();
  const mimeTypes = entry.mimeTypes ?? [];
  const endings = [
    ...(entry.extensions ?? []),
    ...mimeTypes.flatMap((type) => /\?\.?(.+)/.exec(type)?.[1]?.replace(/^/, '.') ?? []),
  ];
  if (endings.some((ending) => lowerName.endsWith(ending.toLowerCase())) || entry.matchesName?.(name)) return 0;
  const place = types.get(/\.[^.]+$/.exec(lowerName)?.[0] ?? '')?.findIndex((type) => mimeTypes.includes(type)) ?? -1;
  return place < 0 ? Infinity : 1 + place;
}

function fittingName(entries: readonly LanguageEntry[], name: string, types: TypeTable): LanguageEntry[] {
  const fits = entries.flatMap((entry) => {
    const isAssigned = entry.assignedTypes !== undefined && misfit(entry.assignedTypes, name, types) < Infinity;
    const distance = isAssigned ? 0 : misfit(entry, name, types);
    const tier = Math.min(tierOf(entry), isAssigned ? assignedTier : Infinity);
    return distance < Infinity ? { entry, distance, tier, quality: isAssigned ? 0 : qualityOf(entry) } : [];
  });
  fits.sort(
    (a, b) =>
      a.tier - b.tier || b.quality - a.quality || originRank(a.entry) - originRank(b.entry) || a.distance - b.distance,
  );
  return fits.map(({ entry }) => entry);
}

/** Those of `entries` that fit a file, the best first: by its name, or else by its first line. */
export function fittingLanguages(
  entries: readonly LanguageEntry[],
  { name, firstLine }: FileTraits,
  types: TypeTable,
): LanguageEntry[] {
  const byName = fittingName(entries, name, types);
  if (byName.length > 0) return byName;
  const claimed = entries.filter((entry) => entry.matchesFirstLine?.(firstLine));
  const extension = extensionByFirstLine(firstLine);
  const implied = extension ? fittingName(entries, extension, types) : [];
  const best = entries.find((entry) => entry === claimed[0] || entry === implied[0]);
  return best ? [...new Set([best, ...implied, ...claimed])] : [];
}

/** The first of `fitting`, unless the text is too long for it and another suits large files. */
export function bestForLength(fitting: readonly LanguageEntry[], length = 0): LanguageEntry | undefined {
  const [best] = fitting;
  const isTooLong = length > (best?.maxLength ?? Infinity);
  return (isTooLong && fitting.find(({ suitsLargeFiles }) => suitsLargeFiles)) || best;
}

/** What of a text counts for its first line. */
export const headLength = 1000;

export const firstLineOf = (text: string): string => /^.*\S.*/m.exec(text.slice(0, headLength))?.[0] ?? '';
