import type { FileTraits, LanguageEntry } from '@shoal/core';
import { extensionByFirstLine, type TypeTable } from '../engine/file-types.js';

const origins = ['user', 'installed', 'built-in'];
const originRank = ({ origin = 'built-in', fallback }: LanguageEntry): number =>
  2 * origins.indexOf(origin) + (fallback ? 1 : 0);

/** Orders languages by origin and rank, and keeps the first of each id. */
export function byPreference(entries: readonly LanguageEntry[]): LanguageEntry[] {
  const sorted = entries.toSorted((a, b) => originRank(a) - originRank(b) || (a.rank ?? 100) - (b.rank ?? 100));
  const seen = new Set<string>();
  return sorted.filter(({ id }) => !seen.has(id) && seen.add(id));
}

/** How well a language fits a name: the lower the better, and `Infinity` for not at all. */
function misfit(entry: LanguageEntry, name: string, types: TypeTable): number {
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

function detectByName(entries: readonly LanguageEntry[], name: string, types: TypeTable): LanguageEntry | undefined {
  return entries
    .map((entry) => ({ entry, distance: misfit(entry, name, types) }))
    .filter(({ distance }) => distance < Infinity)
    .sort((a, b) => originRank(a.entry) - originRank(b.entry) || a.distance - b.distance)[0]?.entry;
}

/** Picks from `entries`, which are in order of preference: by name, or else by the first line. */
export function detectLanguage(
  entries: readonly LanguageEntry[],
  { name, firstLine }: FileTraits,
  types: TypeTable,
): LanguageEntry | undefined {
  const byName = detectByName(entries, name, types);
  if (byName) return byName;
  const claimed = entries.find((entry) => entry.matchesFirstLine?.(firstLine));
  const extension = extensionByFirstLine(firstLine);
  const implied = extension && detectByName(entries, extension, types);
  return entries.find((entry) => entry === claimed || entry === implied);
}

/** What of a text counts for its first line. */
export const headLength = 1000;

export const firstLineOf = (text: string): string => /^.*\S.*/m.exec(text.slice(0, headLength))?.[0] ?? '';
