import type { CheckedFile, FileFault } from '@shoal/core';
import { readText, SourceError } from '@shoal/text';
import { dirname } from '@shoal/text/paths';
import { loadOthers, type KnownGrammar } from '../engine/known-grammars.js';
import { checkTextMate, readGrammar } from '../engine/language.js';
import { readDataFile } from '../engine/reading/data-file.js';
import { readExtension, type Contributed, type Extension } from '../engine/reading/extension.js';
import { vscodeTheme } from '../engine/themes/read-theme.js';
import { extensionAt, folderFiles } from './extension-files.js';
import { kindOf } from './file-kinds.js';
import { grammarsOf, knownGrammars, type Services } from './grammar-library.js';

/** The faults that a check gives, or the one that it throws. */
async function faultsOf(check: () => Promise<readonly FileFault[]>): Promise<readonly FileFault[]> {
  try {
    return await check();
  } catch (error) {
    if (error instanceof SourceError) return [error.fault];
    throw error;
  }
}

async function checkGrammar({ path, text }: CheckedFile, known: readonly KnownGrammar[]): Promise<FileFault[]> {
  return checkTextMate(text, { path, others: await loadOthers(readGrammar(text, { path }), known) });
}

async function checkExtension(extension: Extension, services: Services): Promise<FileFault[]> {
  const { grammars, languages, themes, files } = extension;
  const known = [...grammarsOf(extension), ...(await knownGrammars(services))];
  const each = (sources: readonly Contributed[], check: (file: CheckedFile) => unknown) =>
    sources.map(({ path, text }) =>
      faultsOf(async () => {
        const result = await check({ path, text: await text() });
        return Array.isArray(result) ? result : [];
      }),
    );
  const configurations = languages.flatMap(({ configuration }) => configuration ?? []);
  const found = await Promise.all([
    ...each(grammars, (file) => checkGrammar(file, known)),
    ...each(configurations, readDataFile),
    ...each(themes, ({ path, text }) => vscodeTheme(text, { path, read: files.read })),
  ]);
  return found.flat();
}

export function checkFile(services: Services, file: CheckedFile): Promise<readonly FileFault[]> {
  const { files } = services;
  const { path, text } = file;
  return faultsOf(async () => {
    switch (kindOf(file)) {
      case 'theme':
        await vscodeTheme(text, { path, read: (other) => readText(files, other) });
        return [];
      case 'manifest':
        return checkExtension(await readExtension(folderFiles(files, dirname(path)), text), services);
      case 'archive':
        // An archive is not text, so it is read from the disk, unless the one there is another.
        if (!text.startsWith('PK')) throw new SourceError(path, { line: 1, column: 1 }, 'this is not a ZIP archive');
        if (!(await files.stat(path)) || (await readText(files, path).catch(() => text)).length !== text.length)
          return [];
        return checkExtension((await extensionAt(files, path, 'file'))!, services);
      default:
        return checkGrammar(file, await knownGrammars(services, dirname(path)));
    }
  });
}
