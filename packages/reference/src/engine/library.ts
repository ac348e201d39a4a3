import { readableText, SourceError } from '@shoal/text';
import { basename } from '@shoal/text/paths';
import { childElements, parseXml, placeOf, type XmlElement } from '@shoal/xml';
import { bflibReader, notesOf } from './bflib.js';
import { childText, funcrefEntry } from './funcref.js';
import type { ReferenceGroup, ReferenceNode } from './model.js';

const largestLibrary = 32_000_000;
const headLength = 8192;
const start = { line: 1, column: 1 };

/** A file's text, gzipped or not. It stops early once it has `enough` bytes. */
async function unpack(path: string, bytes: Uint8Array, enough = Infinity): Promise<string> {
  let stream = new Blob([bytes as Uint8Array<ArrayBuffer>]).stream();
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) stream = stream.pipeThrough(new DecompressionStream('gzip'));
  const reader = stream.getReader();
  const damaged = (): never => {
    throw new SourceError(path, start, 'the compressed file is damaged or cut short');
  };
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  while (size < enough && size <= largestLibrary) {
    const { value } = await reader.read().catch(damaged);
    if (!value) break;
    chunks.push(value);
    size += value.length;
  }
  reader.cancel().catch(() => {});
  if (size > largestLibrary)
    throw new SourceError(path, start, `a reference can hold ${largestLibrary / 1e6} MB at most`);
  return readableText(new Uint8Array(await new Blob(chunks).arrayBuffer()));
}

function referenceOf(root: XmlElement, path: string): ReferenceGroup {
  if (root.name !== 'ref')
    throw new SourceError(path, placeOf(root), `the root element must be <ref>, not <${root.name}>`);
  const { name, description, uri } = root.attributes;
  const bflibEntry = bflibReader(root);

  const childrenOf = (parent: XmlElement): ReferenceNode[] =>
    childElements(parent).flatMap((child): ReferenceNode | [] => {
      if (child.name === 'element') return bflibEntry(child);
      if (/^(tag|function|class)$/.test(child.name)) return funcrefEntry(child);
      if (child.name !== 'group') return [];
      return {
        kind: 'group',
        name: child.attributes.name?.trim() ?? '',
        description: childText(child, 'description'),
        notes: notesOf(child),
        children: childrenOf(child),
      };
    });

  return {
    kind: 'group',
    name: name?.trim() || basename(path),
    description: description?.replace(/<\/?[biu]>/g, ''),
    notes: notesOf(root),
    url: uri,
    children: childrenOf(root),
  };
}

/** Reads the text of a funcref or bflib file. A broken one throws a `SourceError` with the line. */
export function parseLibrary(path: string, text: string): ReferenceGroup {
  return referenceOf(parseXml({ path, text }), path);
}

/** Reads the bytes of a funcref or bflib file, gzipped or not, in any encoding. */
export async function readLibrary(path: string, bytes: Uint8Array): Promise<ReferenceGroup> {
  return parseLibrary(path, await unpack(path, bytes));
}

/** A library's name and address, from its first tag alone. */
export async function readLibraryHead(path: string, bytes: Uint8Array): Promise<ReferenceGroup> {
  const text = await unpack(path, bytes, headLength);
  const [tag] = /<ref(\s+[\w:-]+\s*=\s*("[^"&]*"|'[^'&]*'))*\s*(?=>)/.exec(text.slice(0, headLength)) ?? [];
  return tag ? parseLibrary(path, `${tag}/>`) : readLibrary(path, bytes);
}
