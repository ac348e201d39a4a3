import type { Language, LanguageSupport } from '@codemirror/language';
import {
  messageOf,
  themes,
  usageError,
  type CliCall,
  type Files,
  type FileTraits,
  type LanguageEntry,
  type Languages,
  type PluginContext,
  type Theme,
} from '@shoal/core';
import { decodeFile } from '@shoal/text';
import { basename } from '@shoal/text/paths';
import { typeTable } from '../engine/file-types.js';
import { ansiPieces } from '../engine/output/ansi.js';
import { htmlPieces, type HtmlOptions } from '../engine/output/html.js';
import type { OutputTheme } from '../engine/output/looks.js';
import { spanPieces } from '../engine/output/spans.js';
import { themeFormats } from './theme-formats.js';
import { firstLineOf, fittingLanguages } from './detect.js';

type Call = CliCall<Record<'definition' | 'format' | 'theme', { value: string }> & { classes: object }>;
type Format = (
  name: string,
  text: string,
  language: Language | undefined,
  options: HtmlOptions,
) => Iterable<string | Uint8Array>;
type Chooser = (file: FileTraits) => Promise<LanguageSupport | undefined>;

const formats: Readonly<Record<string, Format>> = {
  ansi: (_, text, language, { theme }) => ansiPieces(text, language, theme),
  *html(_, text, language, options) {
    yield* htmlPieces(text, language, options);
    yield '\n';
  },
  spans: spanPieces,
};

async function bestLanguages(languages: Languages): Promise<Chooser> {
  await languages.whenReady();
  return async (file) =>
    languages.loadFor ? (await languages.loadFor(file))?.support : languages.detect(file)?.load();
}

/** Of several languages in one definition, a file gets the one that fits it, or else the first. */
async function givenLanguages(languages: Languages, path: string): Promise<Chooser> {
  const entries = (await languages.describeAll?.(path)) ?? [await languages.describe(path)];
  const [first] = entries;
  if (!first) throw new Error(`${path} holds no language`);
  // A faulty definition fails the call once, and not for each file.
  const supports = new Map<LanguageEntry, LanguageSupport>(entries.length === 1 ? [[first, await first.load()]] : []);
  const types = typeTable();
  return async (file) => {
    const entry = fittingLanguages(entries, file, types)[0] ?? first;
    if (!supports.has(entry)) supports.set(entry, await entry.load());
    return supports.get(entry);
  };
}

async function themeCalled(name: string, path: string, { contributions }: PluginContext): Promise<OutputTheme> {
  if (name === 'light' || name === 'dark') return name;
  const { items, callAsync } = contributions(themeFormats);
  const listed = await Promise.all(items.map((format) => callAsync(format, () => format.installed())));
  const known = [...listed.flatMap((found) => found ?? []), ...contributions(themes).items];
  let theme: Theme | undefined = known.find(
    ({ id, title }) => id === name || title.toLowerCase() === name.toLowerCase(),
  );
  for (const format of items) theme ??= (await format.describe(path))[0];
  if (theme) return { ...(await theme.load()), type: theme.type };
  const ids = new Set(['light', 'dark', ...known.map(({ id }) => id)]);
  throw usageError(`--theme takes a theme's file or one of ${[...ids].join(', ')}, not "${name}"`);
}

/** Runs `shoal highlight`. Output is printed as it is made, so a large file is never held as a whole page. */
export async function printHighlighted(
  { options: { definition, format = 'ansi', theme, classes }, operands, resolvePath, print, warn }: Call,
  context: PluginContext,
  { languages, files }: { readonly languages: Languages; readonly files: Files },
): Promise<number> {
  if (!Object.hasOwn(formats, format)) throw usageError(`--format takes ansi, html or spans, not "${format}"`);
  if (classes && format !== 'html') throw usageError('--classes needs --format html');
  if (operands.length === 0) throw usageError('a file is needed');
  const options = {
    classes,
    theme: theme === undefined ? theme : await themeCalled(theme, resolvePath(theme), context),
  };
  const supportFor = await (definition === undefined
    ? bestLanguages(languages)
    : givenLanguages(languages, resolvePath(definition)));

  let status = 0;
  for (const name of operands) {
    try {
      const { text } = await decodeFile(await files.read(resolvePath(name)), { name });
      const support = await supportFor({ name: basename(name), firstLine: firstLineOf(text), length: text.length });
      if (!support) warn(`${name}: no language fits this file; name one with --definition`);
      for (const piece of formats[format]!(name, text, support?.language, options)) print(piece);
    } catch (error) {
      warn(messageOf(error));
      status = 1;
    }
  }
  return status;
}
