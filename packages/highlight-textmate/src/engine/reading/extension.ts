// What a VS Code extension declares in its package.json. Only data is read: none of its code ever runs.

import { SourceError } from '@shoal/text';
import { isWithin, join } from '@shoal/text/paths';
import { errorAt, readDataFile, type DataFile, type DataPath } from './data-file.js';
import { isObject, own, stringsIn } from './grammar.js';

/** The files of an extension, in a folder or an archive. */
export interface ExtensionFiles {
  /** The folder of package.json. In an archive it begins with the archive's path. */
  readonly root: string;
  /** Takes a path that begins with `root`. */
  read(this: void, path: string): Promise<string>;
}

/** A file that the manifest names. */
export interface Contributed {
  readonly path: string;
  /** A file that is missing is a fault at the place where the manifest names it. */
  text(this: void): Promise<string>;
}

export interface ExtensionGrammar extends Contributed {
  readonly scopeName: string;
  readonly injectTo: readonly string[];
  /** The id of the language that it is for, if it is more than an injection or a part of another. */
  readonly language: string | undefined;
}

export interface ExtensionLanguage {
  readonly id: string;
  readonly name: string | undefined;
  readonly extensions: readonly string[];
  /** Names, which may hold `*` and `?`. */
  readonly fileNames: readonly string[];
  /** A regular expression of JavaScript. */
  readonly firstLine: string | undefined;
  readonly configuration: Contributed | undefined;
}

export interface ExtensionTheme extends Contributed {
  readonly title: string;
  readonly type: 'light' | 'dark';
}

export interface Extension {
  readonly files: ExtensionFiles;
  readonly grammars: readonly ExtensionGrammar[];
  readonly languages: readonly ExtensionLanguage[];
  readonly themes: readonly ExtensionTheme[];
}

const optionalText = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);

/** Throws a `SourceError` if the manifest is faulty. `text` stands in for what package.json holds. */
export async function readExtension({ root, read }: ExtensionFiles, text?: string): Promise<Extension> {
  const files: ExtensionFiles = {
    root,
    read: (path) => (isWithin(path, root) ? read(path) : Promise.reject(new Error('it lies outside the extension'))),
  };
  const readFile = async (name: string, given?: string): Promise<DataFile> =>
    readDataFile({ path: join(root, name), text: given ?? (await read(join(root, name))) });
  const manifest = await readFile('package.json', text);
  const translations = await readFile('package.nls.json').catch(() => undefined);

  function label(value: unknown): string | undefined {
    const key = /^%(.+)%$/.exec(optionalText(value) ?? '')?.[1];
    const translated = key && own(translations?.value, key);
    return optionalText(isObject(translated) ? translated.message : translated) ?? optionalText(value);
  }

  function each<Item>(kind: string, make: (entry: Entry) => Item): Item[] {
    const { contributes } = manifest.value;
    const list = (isObject(contributes) && contributes[kind]) || [];
    if (!Array.isArray(list)) throw errorAt(manifest, ['contributes', kind], `"${kind}" must be a list`);
    return list.map((value, index) => make(entryOf(isObject(value) ? value : {}, ['contributes', kind, index])));
  }

  type Entry = ReturnType<typeof entryOf>;
  function entryOf(value: Record<string, unknown>, place: DataPath) {
    function required(key: string): string {
      if (typeof value[key] === 'string' && value[key] !== '') return value[key];
      throw errorAt(manifest, place, `this entry needs the string "${key}"`);
    }
    function file(key: string): Contributed {
      const path = join(root, required(key));
      const blame = (error: Error): never => {
        if (error instanceof SourceError) throw error;
        throw errorAt(manifest, [...place, key], `${required(key)} cannot be read: ${error.message}`);
      };
      return { path, text: () => files.read(path).catch(blame) };
    }
    return { value, required, file };
  }

  return {
    files,
    grammars: each('grammars', ({ value, required, file }) => ({
      ...file('path'),
      scopeName: required('scopeName'),
      injectTo: stringsIn(value.injectTo),
      language: optionalText(value.language),
    })),
    languages: each('languages', ({ value, required, file }) => ({
      id: required('id'),
      name: label(stringsIn(value.aliases)[0]),
      extensions: stringsIn(value.extensions),
      fileNames: [...stringsIn(value.filenames), ...stringsIn(value.filenamePatterns)],
      firstLine: optionalText(value.firstLine),
      configuration: value.configuration ? file('configuration') : undefined,
    })),
    themes: each('themes', ({ value, required, file }) => ({
      ...file('path'),
      title: label(value.label) ?? label(value.id) ?? required('path'),
      type: value.uiTheme === 'vs' || value.uiTheme === 'hc-light' ? 'light' : 'dark',
    })),
  };
}
