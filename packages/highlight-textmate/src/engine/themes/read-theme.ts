import { basename, dirname, join } from '@shoal/text/paths';
import { errorAt, readDataFile, type DataFile } from '../reading/data-file.js';
import { isObject } from '../reading/grammar.js';
import { convertTheme, type ConvertedTheme, type WrittenTheme } from './convert.js';

/** How to read a colour theme. */
export interface VsCodeThemeOptions {
  /** What messages call the file, and where its `include` is taken from. */
  readonly path?: string;
  /** Gives the text of a file that the theme includes. */
  read?(this: void, path: string): Promise<string>;
}

const maxIncludes = 16;

/**
 * Reads a colour theme of VS Code, as JSON with comments or as a `.tmTheme`. Rejects with a `SourceError` if it is faulty.
 */
export async function vscodeTheme(
  text: string,
  { path = 'theme.json', read }: VsCodeThemeOptions = {},
): Promise<ConvertedTheme> {
  let includes = 0;

  async function include(file: DataFile, key: string): Promise<WrittenTheme | undefined> {
    const name = file.value[key];
    if (typeof name !== 'string') return undefined;
    if (++includes > maxIncludes)
      throw errorAt(file, [key], `the theme includes itself, or more than ${maxIncludes} files`);
    if (!read) throw errorAt(file, [key], `${name} cannot be included without the option "read"`);
    const other = join(dirname(file.path), name);
    const included = await read(other).catch((error: Error) => {
      throw errorAt(file, [key], `${name} cannot be included: ${error.message}`);
    });
    return gather(readDataFile({ path: other, text: included }));
  }

  async function gather(file: DataFile): Promise<WrittenTheme> {
    const { name, displayName, type, colors, settings, tokenColors = settings } = file.value;
    const base = await include(file, 'include');
    if (!base && !colors && !tokenColors) throw errorAt(file, [], 'a theme needs "colors", "tokenColors" or "include"');
    if (colors !== undefined && !isObject(colors)) throw errorAt(file, ['colors'], '"colors" must be an object');
    const rules: unknown = (await include(file, 'tokenColors'))?.tokenColors ?? tokenColors ?? [];
    if (!Array.isArray(rules))
      throw errorAt(file, ['tokenColors'], '"tokenColors" must be a list, or the name of a file');
    const title = [displayName, name].find((value): value is string => typeof value === 'string' && value !== '');
    return {
      title: title ?? basename(file.path).replace(/(-color-theme)?\.\w+$/, ''),
      type: type ?? base?.type,
      colors: { ...base?.colors, ...colors },
      tokenColors: [...(base?.tokenColors ?? []), ...rules],
    };
  }

  return convertTheme(await gather(readDataFile({ path, text })));
}
