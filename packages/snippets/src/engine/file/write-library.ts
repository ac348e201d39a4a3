import { posixToPerl } from '@shoal/patterns';
import { childElements, textOf, type XmlElement } from '@shoal/xml';
import type { Snippet, SnippetEntry, SnippetLibrary, SnippetParameter } from '../model.js';
import { isEntry, readParameter, readSnippet, regionLetters } from './read-library.js';
import { contentOf, elementOf, escapeText, gapsAround, sourceOf, type Attributes, type Child } from './xml-writing.js';

const flag = (isOn: boolean | undefined): string => (isOn ? '1' : '0');

/** Only what changed in meaning is written anew, so `region="beginning"` stays as it is spelt. */
const changed = (now: Attributes, before: Attributes | undefined): Attributes =>
  Object.fromEntries(Object.entries(now).filter(([name, value]) => value !== before?.[name]));

const parameterAttributes = ({ name, isFile }: SnippetParameter): Attributes => ({
  name,
  is_file: isFile ? '1' : undefined,
});

function snippetAttributes(snippet: Snippet): Attributes {
  const { title, description, accelerator } = snippet;
  const common = { title, tooltip: description || undefined, accelerator: accelerator || undefined };
  if (snippet.kind === 'insert') return { type: 'insert', ...common };
  return {
    type: 'snr',
    ...common,
    region: regionLetters[snippet.scope],
    matchtype: snippet.matching === 'normal' ? 'normal' : 'perl',
    casesens: flag(snippet.caseSensitive),
    escapechars: flag(snippet.escapes),
  };
}

const textElements = (snippet: Snippet): Readonly<Record<string, string>> =>
  snippet.kind === 'insert'
    ? { before: snippet.before, after: snippet.after }
    : {
        searchpat: snippet.matching === 'posix' ? posixToPerl(snippet.search, { placeholders: true }) : snippet.search,
        replacepat: snippet.replacement,
      };

function writeParameter(parameter: SnippetParameter): Child {
  const { origin } = parameter;
  const changes = changed(parameterAttributes(parameter), origin && parameterAttributes(readParameter(origin)));
  return { origin, xml: elementOf('param', origin, changes, origin ? gapsAround(origin, [])[0]! : '') };
}

function writeSnippet(snippet: Snippet): string {
  const { origin } = snippet;
  const former = origin && readSnippet(origin);
  if (former && former.accelerator === snippet.accelerator && meaningOf(former) === meaningOf(snippet))
    return sourceOf(origin);
  const texts = Object.entries(textElements(snippet)).flatMap(([name, text]): Child[] => {
    const element = origin && childElements(origin, name)[0];
    if (!origin || textOf(element ?? '') !== text)
      return [{ origin: element, xml: elementOf(name, element, {}, escapeText(text)) }];
    return element ? [{ origin: element, xml: sourceOf(element) }] : [];
  });
  const isKnown = (child: XmlElement): boolean => child.name === 'param' || texts.some((text) => text.origin === child);
  const content = contentOf(origin, isKnown, [...texts, ...snippet.parameters.map(writeParameter)]);
  const changes = changed(snippetAttributes(snippet), former && snippetAttributes(former));
  return elementOf('leaf', origin, changes, content);
}

function writeEntries({ origin, entries, absorbed = [] }: SnippetLibrary): string {
  const children = entries.map((entry): Child => ({ origin: entry.origin, xml: writeEntry(entry) }));
  let content = contentOf(origin, isEntry, children);
  for (const element of absorbed) {
    const unknown = gapsAround(element, childElements(element).filter(isEntry)).map((gap) => gap.trim());
    for (const xml of unknown) if (!content.includes(xml)) content += `${xml}\n`;
  }
  return content;
}

function writeEntry(entry: SnippetEntry): string {
  if (entry.kind !== 'branch') return writeSnippet(entry);
  const { origin, title } = entry;
  const changes = changed({ title }, origin && { title: origin.attributes.title ?? '' });
  return elementOf('branch', origin, changes, writeEntries(entry));
}

/**
 * Writes a library in Bluefish's format, to be stored as UTF-8. What {@link parseSnippets} read and nobody changed
 * is copied from its source, comments and unknown elements included. Throws on a character that XML forbids.
 */
export function writeSnippets(library: SnippetLibrary): string {
  const { origin } = library;
  const prologue = origin?.source.text.slice(0, origin.from).replace(/^\s*<\?xml\s[^>]*>/, '');
  const epilogue = origin?.source.text.slice(origin.to);
  const root = elementOf('snippets', origin, {}, writeEntries(library));
  return `<?xml version="1.0"?>${prologue || '\n'}${root}${epilogue || '\n'}`;
}

/** The same for two snippets that differ at most in their accelerators and in how they were written. */
export const meaningOf = (snippet: Snippet): string =>
  JSON.stringify([
    snippetAttributes({ ...snippet, accelerator: undefined }),
    textElements(snippet),
    snippet.parameters.map(parameterAttributes),
  ]);
