import { messageOf, type BluefishImporter, type Contributions, type Files } from '@shoal/core';
import { join } from '@shoal/text/paths';

/** One heading of the report, with its lines. */
export interface ReportPart {
  readonly heading: 'Imported' | 'Failed' | 'Nothing new' | 'Not imported';
  readonly lines: readonly string[];
}

/** What Bluefish keeps in its folder, and what of it Shoal has no use for. */
const leftBehind: readonly (readonly [RegExp, string | undefined])[] = [
  [/^(snippets|custom_menu|templates|funcref_.*|bflib_.*|.*\.bf(lang2|inc))$/i, undefined],
  [/^rcfile/, 'fonts, colours and other preferences'],
  [/^session/, 'search history and window sizes'],
  [/^menudump/, 'changed keys'],
  [/^autosave/, 'unsaved text; recover it in Bluefish'],
  [/./, 'not a file that Shoal knows'],
];

async function listLeftBehind(files: Files, folder: string): Promise<string[]> {
  const lines: string[] = [];
  for (const { name, kind } of await files.list(folder)) {
    const what = leftBehind.find(([pattern]) => pattern.test(name))![1];
    const isEmpty = kind === 'folder' && (await files.list(join(folder, name)).catch(() => undefined))?.length === 0;
    if (what && !isEmpty) lines.push(`${name}: ${what}`);
  }
  return lines.sort();
}

const expectation = { what: 'An importer', shape: 'string' };

/** Runs each importer, whatever becomes of the others, and says what was taken and what was not. */
export async function runImport(
  files: Files,
  folder: string,
  importers: Contributions<BluefishImporter>,
): Promise<ReportPart[]> {
  if ((await files.stat(folder))?.kind !== 'folder') throw new Error(`There is no Bluefish folder at ${folder}`);
  const [imported, failed, unchanged]: [string[], string[], string[]] = [[], [], []];
  for (const importer of importers.items) {
    try {
      const summary = await importers.request(importer, async () => (await importer.run(folder)) || '', expectation);
      if (summary) imported.push(`${importer.title}: ${summary}`);
      else unchanged.push(importer.title);
    } catch (error) {
      failed.push(`${importer.title} (${importers.ownerOf(importer)}): ${messageOf(error)}`);
    }
  }
  const parts: ReportPart[] = [
    { heading: 'Imported', lines: imported },
    { heading: 'Failed', lines: failed },
    { heading: 'Nothing new', lines: unchanged },
    { heading: 'Not imported', lines: await listLeftBehind(files, folder) },
  ];
  return parts.filter(({ lines }) => lines.length > 0);
}
