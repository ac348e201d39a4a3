import { LanguageSupport } from '@codemirror/language';
import { scannerLanguage } from '@shoal/highlight';
import { parseXml } from '@shoal/xml';
import { readDefinition } from './reader.js';
import { BflangScanner } from './scanner.js';

/** How to read a definition. */
export interface BflangOptions {
  /** What messages call the file. */
  readonly path?: string;
  /** The texts of the `.bfinc` files that it includes, by the names that it gives them. */
  readonly includes?: Readonly<Record<string, string>>;
  /** Values for the language's options, in place of its defaults. */
  readonly options?: Readonly<Record<string, boolean>>;
}

/** Makes a CodeMirror language of the text of a `.bflang2` file. A fault throws, with its file, line and column. */
export function bflang(
  text: string,
  { path = 'definition', includes = {}, options }: BflangOptions = {},
): LanguageSupport {
  const folder = path.slice(0, path.lastIndexOf('/') + 1);
  const include = (name: string) =>
    Object.hasOwn(includes, name) ? { path: folder + name, text: includes[name]! } : undefined;
  const definition = readDefinition(parseXml({ path, text }, { include }), options);
  return new LanguageSupport(scannerLanguage(definition.name, new BflangScanner(definition)));
}
