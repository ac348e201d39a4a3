import type { Extension } from '@codemirror/state';
import type { Documents, Files, Host, TextDocument } from '@shoal/core';
import { readText } from '@shoal/text';
import { dirname, isWithin } from '@shoal/text/paths';
import type { SheetNames } from '../../engine/services/answers.js';
import type { ServiceClient } from '../../engine/services/client.js';
import { dialectOf, limits, type Dialect } from '../../engine/services/dialects.js';
import { hints } from '../../engine/services/editor/extension.js';
import { timeLimit } from '../../engine/services/editor/served.js';
import type { Site } from '../../engine/services/editor/site.js';
import { pickColour } from '../../engine/services/editor/swatches.js';

/** Completion, hover and swatches, joined to the editor's files. */
export interface Hints {
  extension(document: TextDocument, dialect: Dialect, showsSwatches: boolean): Extension;
  readonly pickColour: typeof pickColour;
}

interface Surroundings {
  readonly client: ServiceClient;
  readonly documents: Documents;
  readonly files: Files;
  readonly host: Host;
  report(this: void, error: unknown): void;
}

const mostSheetsKept = 100;

export function createHints({ client, documents, files, host, report }: Surroundings): Hints {
  const sheets = new Map<string, { readonly version: unknown; readonly names: SheetNames }>();
  let lastFailure: string | undefined;

  /** A sheet that is open counts as it is in the editor, saved or not. */
  async function namesOfSheet(path: string): Promise<SheetNames | undefined> {
    const doc = documents.all.find((document) => document.path === path)?.state.doc;
    const { version, size } = doc ? { version: doc, size: doc.length } : ((await files.stat(path)) ?? {});
    if (size === undefined || size > limits.hints) return undefined;
    const known = sheets.get(path);
    if (known?.version === version) return known?.names;
    const text = doc?.toString() ?? (await readText(files, path));
    const dialect = dialectOf(path);
    const names = await client.call(
      'namesOfSheet',
      [text, dialect === 'scss' || dialect === 'less' ? dialect : 'css'],
      { timeLimit },
    );
    if (sheets.size >= mostSheetsKept) sheets.clear();
    sheets.set(path, { version, names });
    return names;
  }

  function siteOf({ path }: TextDocument): Site | undefined {
    if (path === undefined) return undefined;
    const root = host.folders.find((folder) => isWithin(path, folder)) ?? dirname(path);
    return { path, root, list: (folder) => files.list(folder), namesOfSheet };
  }

  /** A text that a service cannot read would otherwise be reported at every key. */
  function reportOnce(error: unknown): undefined {
    if ((error as Error).name !== 'AbortError' && lastFailure !== String(error)) report(error);
    lastFailure = String(error);
  }

  return {
    extension: (document, dialect, showsSwatches) =>
      hints({ client, dialect, site: () => siteOf(document), report: reportOnce }, { showsSwatches }),
    pickColour,
  };
}
