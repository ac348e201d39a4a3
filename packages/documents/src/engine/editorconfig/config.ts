import type { FileFormat, Files } from '@shoal/core';
import { readableText } from '@shoal/text';
import { dirname, relative } from '@shoal/text/paths';
import { matchesGlob } from './glob.js';

/** One `.editorconfig`, with only the properties that Shoal knows. */
export interface ConfigFile {
  readonly folder: string;
  readonly isRoot: boolean;
  readonly sections: readonly { readonly glob: string; readonly properties: Readonly<Record<string, string>> }[];
}

/** What the `.editorconfig` files above a file ask of it. */
export interface EditorConfig {
  readonly indentation?: { useSpaces?: boolean; tabWidth?: number; indentWidth?: number };
  readonly lineEnding?: FileFormat['lineEnding'] | undefined;
  readonly charset?: Omit<FileFormat, 'lineEnding'> | undefined;
  readonly trimsLines?: boolean | undefined;
  readonly endsInLineBreak?: boolean | undefined;
}

const largestFile = 1_000_000;
const longestGlob = 1024;
const widestIndent = 32;

const knownKeys = new Set([
  'indent_style',
  'indent_size',
  'tab_width',
  'end_of_line',
  'charset',
  'trim_trailing_whitespace',
  'insert_final_newline',
]);
const switches = new Map(Object.entries({ true: true, false: false }));
const styles = new Map(Object.entries({ space: true, tab: false }));
const lineEndings = new Map(Object.entries({ lf: '\n', crlf: '\r\n', cr: '\r' } as const));
const charsets = new Map(
  Object.entries({
    latin1: { encoding: 'iso-8859-1', byteOrderMark: false },
    'utf-8': { encoding: 'utf-8', byteOrderMark: false },
    'utf-8-bom': { encoding: 'utf-8', byteOrderMark: true },
    'utf-16be': { encoding: 'utf-16be', byteOrderMark: true },
    'utf-16le': { encoding: 'utf-16le', byteOrderMark: true },
  }),
);

/** Lines that cannot be understood are passed over, as the format asks for unknown keys and values. */
export function parseConfig(text: string, folder: string): ConfigFile {
  const preamble: Record<string, string> = {};
  const sections: { glob: string; properties: Record<string, string> }[] = [];
  for (const line of text.split(/\r\n?|\n/).map((each) => each.trim())) {
    if (line.startsWith('[') && line.endsWith(']')) sections.push({ glob: line.slice(1, -1), properties: {} });
    const [, key = '', value = ''] = /^(\w+)\s*=\s*([\w-]+)/.exec(line.toLowerCase()) ?? [];
    if (key === 'root' || knownKeys.has(key)) (sections.at(-1)?.properties ?? preamble)[key] = value;
  }
  const counts = sections.filter(({ glob, properties }) => glob.length <= longestGlob && Object.keys(properties)[0]);
  return { folder, isRoot: preamble.root === 'true', sections: counts };
}

export async function readConfig(files: Pick<Files, 'read'>, path: string): Promise<ConfigFile> {
  const bytes = await files.read(path, { length: largestFile + 1 });
  if (bytes.length > largestFile) throw new Error(`${path} is not used: it is larger than ${largestFile / 1e6} MB`);
  return parseConfig(readableText(bytes), dirname(path));
}

function widthOf(value: string | undefined): number | undefined {
  const width = Number(value);
  return Number.isInteger(width) && width >= 1 && width <= widestIndent ? width : undefined;
}

/** `configs` are those of the folders above `path`, the nearest first. `unset` is a value that means nothing. */
export function configFor(path: string, configs: readonly ConfigFile[]): EditorConfig {
  const root = configs.findIndex(({ isRoot }) => isRoot);
  const values: Record<string, string> = {};
  for (const { folder, sections } of configs.slice(0, root < 0 ? undefined : root + 1).reverse()) {
    const route = relative(folder, path);
    for (const { glob, properties } of sections) if (matchesGlob(glob, route)) Object.assign(values, properties);
  }
  const tabWidth = widthOf(values.tab_width) ?? widthOf(values.indent_size);
  const indentWidth =
    widthOf(values.indent_size) ?? ([values.indent_size, values.indent_style].includes('tab') ? tabWidth : undefined);
  const given = Object.entries({ useSpaces: styles.get(values.indent_style!), tabWidth, indentWidth }).filter(
    ([, value]) => value !== undefined,
  );
  return {
    ...(given.length > 0 && { indentation: Object.fromEntries(given) }),
    lineEnding: lineEndings.get(values.end_of_line!),
    charset: charsets.get(values.charset!),
    trimsLines: switches.get(values.trim_trailing_whitespace!),
    endsInLineBreak: switches.get(values.insert_final_newline!),
  };
}
