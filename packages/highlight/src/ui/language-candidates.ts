import type { Dialogs, Files, LanguageFormat } from '@shoal/core';
import { basename, dirname, join } from '@shoal/text/paths';

/** A file or folder that the user wants to add as a language. */
export interface Candidate {
  /** What messages call it. */
  readonly label: string;
  readonly kind: 'file' | 'folder';
  /** Reads a file of a folder by its path in there. A candidate that is a file has the path `''`. */
  read(name: string): Promise<Uint8Array>;
  /** What has been read so far. */
  readonly parts: ReadonlyMap<string, Uint8Array>;
}

interface Choosing {
  readonly title: string;
  readonly dialogs: Dialogs;
  readonly files: Files;
  readonly formats: readonly LanguageFormat[];
  readonly hasWindow: boolean;
}

function candidateOf(label: string, kind: Candidate['kind'], load: Candidate['read']): Candidate {
  const parts = new Map<string, Uint8Array>();
  async function read(name: string): Promise<Uint8Array> {
    if (!parts.has(name)) parts.set(name, await load(name));
    return parts.get(name)!;
  }
  return { label, kind, read, parts };
}

/** The browser's own chooser reaches files that the editor's server may not read, such as downloads. */
function upload(options: Partial<Pick<HTMLInputElement, 'accept' | 'multiple' | 'webkitdirectory'>>): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file' }, options);
  return new Promise((resolve) => {
    input.addEventListener('change', () => resolve([...input.files!]));
    input.addEventListener('cancel', () => resolve([]));
    input.click();
  });
}

async function bytesOf(file: File | undefined): Promise<Uint8Array> {
  if (!file) throw new Error('there is no such file');
  return new Uint8Array(await file.arrayBuffer());
}

async function uploadFolder(): Promise<Candidate[]> {
  const all = await upload({ webkitdirectory: true });
  const folder = all[0]?.webkitRelativePath.split('/')[0];
  if (folder === undefined) return [];
  const find = (name: string) => all.find((file) => file.webkitRelativePath === `${folder}/${name}`);
  return [candidateOf(folder, 'folder', (name) => bytesOf(find(name)))];
}

export async function chooseCandidates({ title, dialogs, files, formats, hasWindow }: Choosing): Promise<Candidate[]> {
  const extensions = formats.flatMap((format) => [...format.extensions, ...(format.sharedExtensions ?? [])]);
  const [computer, extension, opened] = ['From this computer…', 'An extension’s folder…', 'From the folder…'] as const;
  const choices = formats.some((format) => format.checkNew) ? [computer, extension, opened] : [computer, opened];
  const message = `Choose definition files (${extensions.join(', ')}). They are copied to your settings and work at once.`;
  const source = hasWindow ? await dialogs.ask({ title, message, choices }) : opened;
  if (source === extension) return uploadFolder();
  if (source === computer) {
    const uploads = await upload({ multiple: true, accept: extensions.join() });
    return uploads.map((file) => candidateOf(file.name, 'file', () => bytesOf(file)));
  }
  const paths = source && (await dialogs.chooseFiles({ title, extensions, multiple: true }));
  return (paths ?? []).map((path) =>
    // This chooser takes only files, so a manifest stands for its folder.
    basename(path) === 'package.json'
      ? candidateOf(dirname(path), 'folder', (name) => files.read(join(dirname(path), name)))
      : candidateOf(path, 'file', () => files.read(path)),
  );
}
