import { getLanguageService, type LanguageService } from 'vscode-json-languageservice';
import type { Finding, Suggestions } from '../answers.js';
import { documentOf, findingOf, suggestionsOf } from './protocol.js';

/** It is given no way to fetch a schema, so a file cannot make the editor contact a server. */
export const jsonService: LanguageService = getLanguageService({});

export async function jsonFaults(text: string, dialect: 'json' | 'jsonc'): Promise<Finding[]> {
  const document = documentOf(text, dialect);
  const extras = dialect === 'json' ? 'error' : 'ignore';
  const settings = { comments: extras, trailingCommas: extras } as const;
  // The empty schema takes the place of any that the file names.
  const found = await jsonService.doValidation(document, jsonService.parseJSONDocument(document), settings, {});
  return found.map((fault) => findingOf(document, fault));
}

/** The keys and values that the neighbouring objects have. */
export async function completeJson(text: string, offset: number): Promise<Suggestions | undefined> {
  const document = documentOf(text, 'json');
  const list = await jsonService.doComplete(
    document,
    document.positionAt(offset),
    jsonService.parseJSONDocument(document),
  );
  const found = suggestionsOf(document, list?.items.filter(({ label }) => label !== '$schema') ?? []);
  if (!found) return undefined;
  // The list matches a label against all of the span, which starts with the quote.
  const quoted = (label: string): string => (text[found.from] === '"' && !label.startsWith('"') ? `"${label}"` : label);
  return { ...found, admitsOthers: true, items: found.items.map((item) => ({ ...item, label: quoted(item.label) })) };
}
