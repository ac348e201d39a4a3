import type { Files, PluginContext } from '@shoal/core';
import { readableText } from '@shoal/text';
import { snippetFormats } from './formats.js';
import type { SnippetLibrary } from '../engine/model.js';
import { maxLength, parseSnippets } from '../engine/file/read-library.js';

/** Reads a library of any known kind. Messages call it `name`. */
export async function readLibraryFile(
  path: string,
  { files, context }: { files: Files; context: PluginContext },
  name: string = path,
): Promise<SnippetLibrary> {
  const bytes = await files.read(path, { length: maxLength + 1 });
  if (bytes.length > maxLength) return parseSnippets(bytes, name);
  const file = { path: name, text: readableText(bytes) };
  const format = context.contributions(snippetFormats).items.find((candidate) => candidate.claims(file));
  return format ? format.read(file) : parseSnippets(file.text, name);
}
