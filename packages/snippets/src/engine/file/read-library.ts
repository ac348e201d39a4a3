import { placeAt, readableText, SourceError } from '@shoal/text';
import { childElements, parseXml, placeOf, textOf, type XmlElement } from '@shoal/xml';
import type { ReplaceSnippet, Snippet, SnippetEntry, SnippetLibrary, SnippetParameter } from '../model.js';
import { xmlOf } from './xml-writing.js';

export const maxLength = 16_000_000;

/** Bluefish goes by the first letter of `region`. */
export const regionLetters: Readonly<Record<ReplaceSnippet['scope'], string>> = {
  document: 'b',
  cursor: 'c',
  selection: 's',
  all: 'a',
};
const scopes = Object.keys(regionLetters) as ReplaceSnippet['scope'][];

const isOn = (value: string | undefined): boolean => value?.startsWith('1') ?? false;

/** A leaf of an unknown type is no entry: it is kept as any unknown element is. */
export const isEntry = ({ name, attributes: { type } }: XmlElement): boolean =>
  name === 'branch' || (name === 'leaf' && (type === 'insert' || type === 'snr'));

export const readParameter = (origin: XmlElement): SnippetParameter => ({
  name: origin.attributes.name ?? '',
  isFile: isOn(origin.attributes.is_file),
  origin,
});

export function readSnippet(origin: XmlElement): Snippet {
  const { type, title = '', tooltip, accelerator, region, matchtype, casesens, escapechars } = origin.attributes;
  const text = (name: string): string => textOf(childElements(origin, name)[0] ?? '');
  const base = {
    title,
    description: tooltip || undefined,
    accelerator: accelerator || undefined,
    parameters: childElements(origin, 'param').map(readParameter),
    origin,
  };
  if (type === 'insert') return { kind: 'insert', ...base, before: text('before'), after: text('after') };
  return {
    kind: 'replace',
    ...base,
    search: text('searchpat'),
    replacement: text('replacepat'),
    scope: scopes.find((scope) => regionLetters[scope] === region?.[0]) ?? 'document',
    matching: matchtype === 'perl' || matchtype === 'posix' ? 'perl' : 'normal',
    caseSensitive: isOn(casesens),
    escapes: isOn(escapechars),
  };
}

function readEntries(parent: XmlElement): SnippetEntry[] {
  return childElements(parent)
    .filter(isEntry)
    .map((origin) =>
      origin.name === 'leaf'
        ? readSnippet(origin)
        : { kind: 'branch', title: origin.attributes.title ?? '', entries: readEntries(origin), origin },
    );
}

export function parseRoot(content: string | Uint8Array, path: string): XmlElement {
  if (content.length > maxLength) throw new SourceError(path, placeAt('', 0), 'a library may hold at most 16 MB');
  const text = typeof content === 'string' ? content.replace(/^\ufeff/, '') : readableText(content);
  const root = parseXml({ path, text });
  if (root.name === 'snippets') return root;
  throw new SourceError(path, placeOf(root), `the root element is <${root.name}>, not <snippets>`);
}

/**
 * Reads a Bluefish snippets file, from its text or its bytes in any encoding. `path` names it in messages.
 * Throws a `SourceError`, with line and column, if it is malformed.
 */
export function parseSnippets(content: string | Uint8Array, path: string = 'snippets'): SnippetLibrary {
  let origin = parseRoot(content, path);
  // The writer copies stretches of the source, also into other files, where its entities would be undefined.
  if (origin.source.text.lastIndexOf('<!ENTITY', origin.from) >= 0) origin = parseXml({ path, text: xmlOf(origin) });
  return { entries: readEntries(origin), origin };
}
