import type { CheckedFile, FileFault, Files } from '@shoal/core';
import { readText, SourceError } from '@shoal/text';
import { dirname } from '@shoal/text/paths';
import { loadOthers, type KnownGrammar } from '../engine/known-grammars.js';
import { checkTextMate, readGrammar } from '../engine/language.js';
import { readDataFile } from '../engine/reading/data-file.js';
import { readExtension, type Contributed, type Extension } from '../engine/reading/extension.js';
import { vscodeTheme } from '../engine/themes/read-theme.js';
import { extensionAt, folderFiles } from './extension-files.js';
import { isArchive, kindOf } from './file-kinds.js';
import { grammarsOf, knownGrammars, type Services } from './grammar-library.js';

/** The faults that a check gives, or the one that it throws. */
async function faultsOf<Faults extends readonly FileFault[] | undefined>(
  check: () => Promise<Faults>,
): Promise<Faults | FileFault[]> {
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
        // An archive is not text, so it is read from the disk.
        return checkExtension((await extensionAt(files, path, 'file'))!, services);
      default:
        return checkGrammar(file, await knownGrammars(services, dirname(path)));
    }
  });
}

/** Checks an extension or a grammar in plain `.json`, before it is added. */
export function checkNew(
  services: Services,
  path: string,
  kind: 'file' | 'folder',
  source: Pick<Files, 'read'>,
): Promise<readonly FileFault[] | undefined> {
  return faultsOf(async () => {
    if (kind === 'folder' || isArchive(path)) {
      const extension = await extensionAt(source, path, kind);
      const isOfUse = extension && extension.grammars.length + extension.themes.length > 0;
      if (extension && !isOfUse) throw new Error('this extension has no grammar and no theme');
      return extension && checkExtension(extension, services);
    }
    if (!/\.json$/i.test(path)) return undefined;
    const file = { path, text: await readText(source, path) };
    const found = kindOf(file);
    if (found === 'theme') throw new Error('this is a colour theme, which belongs in the settings folder’s "themes"');
    if (found === 'manifest') throw new Error('this is only a part of an extension, so choose its folder');
    return found === 'grammar' ? checkGrammar(file, await knownGrammars(services)) : undefined;
  });
}
