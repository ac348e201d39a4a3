import { codeOf, type Commands, type Files, type Images, type SettingStore, type TextDocument } from '@shoal/core';
import { dirname, join } from '@shoal/text/paths';
import { isImage, markupForFile, type LinkedFile, type PageKind } from '../engine/file-markup.js';
import { markupStyle } from '../plugin/preferences.js';

interface Services {
  readonly files: Files;
  readonly images: Images | undefined;
  readonly preferences: SettingStore;
  readonly registry: Commands;
}

/** A part of a document, which its owner moves along with the edits that are made meanwhile. */
export interface Target {
  readonly document: TextDocument;
  readonly kind: PageKind;
  from: number;
  to: number;
}

/** Writes a file under its own name or, if that is taken, as `image-2.png`, `image-3.png` and so on. */
async function saveIn(folder: string, file: File, files: Files): Promise<string> {
  const name = file.name.split(/[/\\]/).at(-1)!;
  const [, stem, ending] = /^(.+)(\.[^.]+)$/s.exec(name) ?? [
    '',
    'image',
    `.${/\/(\w+)/.exec(file.type)?.[1] ?? 'png'}`,
  ];
  const bytes = new Uint8Array(await file.arrayBuffer());
  for (let count = 1; ; count++) {
    const path = join(folder, `${stem}${count > 1 ? `-${count}` : ''}${ending}`);
    if (await files.stat(path)) continue;
    try {
      await files.write(path, bytes, { expect: null });
      return path;
    } catch (error) {
      if (codeOf(error) !== 'ECHANGED') throw error;
    }
  }
}

async function describe(path: string, { files, images }: Services): Promise<LinkedFile> {
  const stat = await files.stat(path);
  if (!stat) throw new Error(`${path} does not exist`);
  // An image that cannot be measured here may still show in a browser, so it only goes without a size.
  const size = isImage(path) ? await images?.measure(path).catch(() => undefined) : undefined;
  return { path, size, isFolder: stat.kind === 'folder' };
}

/** Puts the markup for some files into a page, one a line. What is not a path is first saved beside the page. */
export async function insertFiles(
  target: Target,
  items: readonly (string | File)[],
  services: Services,
): Promise<void> {
  const { document, kind } = target;
  // A link starts from the page's place.
  if (document.path === undefined) await services.registry.run('file.saveAs', document);
  const page = document.path;
  if (page === undefined) return;
  const style = markupStyle(services.preferences);
  const lines: string[] = [];
  for (const item of items) {
    const path = typeof item === 'string' ? item : await saveIn(dirname(page), item, services.files);
    lines.push(markupForFile(await describe(path, services), page, kind, style));
  }
  const { from, to } = target;
  const insert = lines.join(`\n${/^[ \t]*/.exec(document.state.doc.lineAt(from).text)![0]}`);
  // The cursor waits where a single image's description goes.
  const description = lines.length === 1 ? /(?<= alt=")"|(?<=^!\[)\]/i.exec(insert)?.index : undefined;
  document.dispatch({
    changes: { from, to, insert },
    selection: { anchor: from + (description ?? insert.length) },
    scrollIntoView: true,
    userEvent: 'input.paste',
  });
}
