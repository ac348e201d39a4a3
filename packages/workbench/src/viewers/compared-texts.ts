import { Text } from '@codemirror/state';
import { codeOf, type ComparedText, type Comparison, type Documents, type Files, type TextDocument } from '@shoal/core';
import { decodeFile } from '@shoal/text';

/** A side as a tab's state holds it. With `isDocument`, its file is opened again when the tab is restored. */
export type StoredSide = { readonly label: string } & (
  { readonly text: string } | { readonly path: string; readonly isDocument?: true }
);

/** The state of a comparison's tab. */
export interface StoredComparison {
  readonly version: 1;
  readonly original: StoredSide;
  readonly changed: StoredSide;
  readonly fileName?: string | undefined;
}

/** The services that the texts are read with. */
export interface TextServices {
  readonly files: Files;
  readonly documents: Documents;
}

export const documentsIn = ({ original, changed }: Comparison): TextDocument[] =>
  [original, changed].flatMap((side) => ('document' in side ? side.document : []));

function storedSide(side: ComparedText, name: string): StoredSide {
  const { label, text, path, document } = { ...side } as Partial<Record<'label' | 'text' | 'path', string>> & {
    document?: TextDocument;
  };
  if (typeof label !== 'string') throw new Error(`The ${name} side of a comparison needs a label`);
  if (document?.path) return { label, path: document.path, isDocument: true };
  if (document) return { label, text: document.state.doc.toString() };
  if (typeof text === 'string') return { label, text };
  if (typeof path === 'string') return { label, path };
  throw new Error(`The ${name} side of a comparison needs a text, a path or a document`);
}

/** It throws for a side that is none of the three kinds. */
export const storedComparison = ({ original, changed, fileName }: Comparison): StoredComparison => ({
  version: 1,
  original: storedSide(original, 'original'),
  changed: storedSide(changed, 'changed'),
  fileName,
});

export async function restoreComparison(title: string, state: unknown, documents: Documents): Promise<Comparison> {
  const stored = state as StoredComparison | undefined;
  if (stored?.version !== 1) throw new Error('it was stored by another version of Shoal');
  const restore = async (side: StoredSide): Promise<ComparedText> =>
    'isDocument' in side
      ? { label: side.label, document: await documents.open(side.path, { background: true }) }
      : side;
  return {
    title,
    original: await restore(stored.original),
    changed: await restore(stored.changed),
    fileName: stored.fileName,
  };
}

/** Line ends do not count as differences, and a file that is not there is empty. */
export async function textOf(side: ComparedText, { files, documents }: TextServices): Promise<Text> {
  const lines = (text: string): Text => Text.of(text.split(/\r\n?|\n/));
  if ('document' in side) return side.document.state.doc;
  if ('text' in side) return lines(side.text);
  try {
    // The user may have had to name the encoding of an open file.
    const encoding = documents.all.find(({ path }) => path === side.path)?.format.encoding;
    return lines((await decodeFile(await files.read(side.path), { encoding, name: side.path })).text);
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return Text.empty;
    throw error;
  }
}
