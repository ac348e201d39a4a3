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
  const formats = context.contributions(snippetFormats);
  const what = 'A snippet format';
  const format = formats.items.find((item) => formats.call(item, () => item.claims(file), { what }));
  if (!format) return parseSnippets(file.text, name);
  return formats.request(format, () => format.read(file), { what, shape: { entries: [{ kind: 'string' }] } });
}
