import type { LanguageSupport } from '@codemirror/language';
import type { Files, FolderEntry, Host, LanguageEntry } from '@shoal/core';
import { readText } from '@shoal/text';
import { basename, dirname, join } from '@shoal/text/paths';
import { loadLanguage, type KnownGrammar } from '../engine/known-grammars.js';
import { checkedGrammar, nameOf } from '../engine/language.js';
import { fromJavaScript, lineTest } from '../engine/patterns/line-test.js';
import type { PatternPool } from '../engine/patterns/pattern-set.js';
import { grammarIn } from '../engine/reading/check-grammar.js';
import { readDataFile } from '../engine/reading/data-file.js';
import type { Contributed, Extension } from '../engine/reading/extension.js';
import { stringsIn, type TextMateGrammar } from '../engine/reading/grammar.js';
import { shippedGrammars } from '../engine/shipped/languages.js';
import { collectIn, extensionAt } from './extension-files.js';
import { kindOf, mayBeGrammar } from './file-kinds.js';

export interface Services {
  readonly files: Files;
  readonly host: Host;
}

/** A grammar from a file, and what makes it a language. */
interface FoundGrammar extends KnownGrammar {
  /** Missing for a grammar of an extension that is only injected or included. */
  readonly language?: Pick<LanguageEntry, 'id' | 'hidden' | 'extensions' | 'matchesName' | 'matchesFirstLine'>;
}

const dataOf = async ({ path, text }: Contributed) => readDataFile({ path, text: await text() });

async function loadGrammar(source: Contributed, pool: PatternPool | undefined): Promise<TextMateGrammar> {
  const file = await dataOf(source);
  return pool ? checkedGrammar(file, pool) : grammarIn(file);
}

function looseGrammar(path: string, text: string): FoundGrammar {
  const grammar = grammarIn(readDataFile({ path, text }));
  const { scopeName, injectionSelector, injectTo, firstLineMatch } = grammar;
  // TextMate's file types are endings without their dots, or whole names.
  const types = stringsIn(grammar.fileTypes).filter(Boolean);
  const isInjection = typeof injectionSelector === 'string' && types.length === 0 && !grammar.displayName;
  return {
    name: nameOf(grammar),
    scopeName,
    injectTo: injectTo && stringsIn(injectTo),
    load: (pool) => loadGrammar({ path, text: () => Promise.resolve(text) }, pool),
    language: {
      id: `textmate:${scopeName}`,
      hidden: isInjection,
      extensions: types.map((type) => type.replace(/^\.?/, '.')),
      matchesName: (name) => types.includes(name),
      ...(typeof firstLineMatch === 'string' && firstLineMatch && { matchesFirstLine: lineTest(firstLineMatch).test }),
    },
  };
}

/** Languages are chosen by a file's name alone, so a pattern that names its folder claims nothing. */
function nameTest(globs: readonly string[]): (name: string) => boolean {
  const sources = globs.map((glob) =>
    glob
      .replace(/^\*\*\//, '')
      .replace(/[^\w\x80-\uffff]/g, (sign) => (sign === '*' ? '.*' : sign === '?' ? '.' : `\\${sign}`)),
  );
  return sources.length > 0 ? lineTest(`(?i)^(?:${sources.join('|')})$`).test : () => false;
}

export function grammarsOf({ grammars, languages }: Extension): FoundGrammar[] {
  return grammars.map((source) => {
    const { scopeName, injectTo, language: id } = source;
    const parts = languages.filter((language) => language.id === id);
    const configuration = parts.find((part) => part.configuration)?.configuration;
    const firstLine = parts.find((part) => part.firstLine)?.firstLine;
    const isFirst = grammars.find((other) => other.scopeName === scopeName && other.language) === source;
    const language = {
      id: isFirst ? `textmate:${scopeName}` : `textmate:${scopeName}:${id}`,
      extensions: parts.flatMap((part) => part.extensions),
      matchesName: nameTest(parts.flatMap((part) => part.fileNames)),
      ...(firstLine && { matchesFirstLine: lineTest(fromJavaScript(firstLine)).test }),
    };
    return {
      name: parts.find((part) => part.name)?.name ?? id ?? scopeName,
      scopeName,
      injectTo,
      // What the manifest says counts, as in VS Code.
      load: async (pool) => ({ ...(await loadGrammar(source, pool)), scopeName }),
      ...(configuration && { configuration: async () => (await dataOf(configuration)).value }),
      ...(id !== undefined && { language }),
    };
  });
}

async function grammarsAt(files: Files, path: string, kind: FolderEntry['kind']): Promise<FoundGrammar[] | undefined> {
  const extension = await extensionAt(files, path, kind);
  if (extension) return grammarsOf(extension);
  if (kind === 'folder' || !mayBeGrammar(path)) return undefined;
  const text = await readText(files, path);
  const isGrammar = kindOf({ path, text }) === 'grammar' || /\.plist$/i.test(path);
  return isGrammar ? [looseGrammar(path, text)] : undefined;
}

/**
 * TextMate applies an injection to every language, and VS Code only to those in its `injectTo`. The files of a folder
 * are read in TextMate's way unless one of them has that member.
 */
function withTargets(found: readonly FoundGrammar[]): readonly FoundGrammar[] {
  const injections = found.filter(({ language }) => language?.hidden);
  if (injections.some(({ injectTo }) => injectTo)) return found;
  return found.map((grammar) => (injections.includes(grammar) ? { ...grammar, injectTo: ['*'] } : grammar));
}

/** The grammars in a folder, then the user's, then the shipped ones. A file that cannot be read counts as unknown. */
export async function knownGrammars({ files, host }: Services, folder?: string): Promise<KnownGrammar[]> {
  const own = join(host.settingsFolder, 'languages');
  const find = async (path: string, kind: FolderEntry['kind']) =>
    (await grammarsAt(files, path, kind).catch(() => undefined)) ?? [];
  const found = await Promise.all([...new Set([folder ?? own, own])].map((each) => collectIn(files, each, find)));
  return [...found.flatMap(withTargets), ...shippedGrammars.filter(({ injectTo }) => !injectTo)];
}

export async function languagesAt(
  services: Services,
  given: string,
  givenKind: FolderEntry['kind'],
): Promise<LanguageEntry[] | undefined> {
  const isManifest =
    basename(given) === 'package.json' && dirname(given) !== join(services.host.settingsFolder, 'languages');
  const [path, kind] = isManifest ? ([dirname(given), 'folder'] as const) : [given, givenKind];
  const found = await grammarsAt(services.files, path, kind);
  return found?.flatMap((grammar) => {
    const load = async () => loadLanguage(grammar, [...found, ...(await knownGrammars(services, dirname(path)))]);
    return grammar.language ? { ...grammar.language, name: grammar.name, source: 'TextMate grammar', path, load } : [];
  });
}

export async function loadShipped(services: Services, scopeName: string): Promise<LanguageSupport> {
  const own = shippedGrammars.find((grammar) => grammar.scopeName === scopeName)!;
  return loadLanguage(own, [...(await knownGrammars(services)), ...shippedGrammars]);
}
