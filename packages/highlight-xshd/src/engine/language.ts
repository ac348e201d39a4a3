import { LanguageSupport } from '@codemirror/language';
import { scannerLanguage } from '@shoal/highlight';
import { FaultList, fixedTheme, lineScanner, type DefinitionSource } from '@shoal/highlight/rules';
import type { Fault } from '@shoal/text';
import type { XmlElement } from '@shoal/xml';
import type { Engine } from './engine.js';
import { Library, parseDefinition, versionOf } from './library.js';
import { compileVersion1 } from './v1/compile.js';
import { compileVersion2 } from './v2/compile.js';

/** How to read a definition. */
export interface XshdOptions {
  /** What messages call the file. */
  readonly path?: string;
  /** The definitions that this one may extend or refer to. They are found by their `name`; the first one counts. */
  readonly others?: readonly DefinitionSource[];
}

/** Which files a definition is for. */
export interface XshdMeta {
  readonly name: string;
  /** 1 is SharpDevelop's format, and 2 is AvalonEdit's. */
  readonly version: 1 | 2;
  /** With their dots. */
  readonly extensions: readonly string[];
}

const defaultPath = 'definition.xshd';

function metaOf(root: XmlElement): XshdMeta {
  const { name, extensions = '' } = root.attributes;
  return {
    name: name || root.source.path.replace(/^.*\/|\.xshd$/gi, ''),
    version: versionOf(root),
    extensions: (extensions.match(/[^;|,\s*]+/g) ?? []).map((extension) => extension.replace(/^[^.]*$/, '.$&')),
  };
}

function compile(text: string, { path = defaultPath, others = [] }: XshdOptions, faults: FaultList): Engine & XshdMeta {
  const root = parseDefinition({ path, text });
  const compileVersion = versionOf(root) === 1 ? compileVersion1 : compileVersion2;
  return { ...metaOf(root), ...compileVersion(root, new Library(root, others, faults)) };
}

/** Makes a language of an `.xshd` definition of either version. Throws a `SourceError` if it is faulty. */
export function xshd(text: string, options: XshdOptions = {}): LanguageSupport {
  const { name, highlighter, theme, properties, pageLook } = FaultList.orThrow((faults) =>
    compile(text, options, faults),
  );
  const [line, open, close] = ['LineComment', 'BlockCommentBegin', 'BlockCommentEnd'].map((key) =>
    properties.get(key)?.trim(),
  );
  const commentTokens = { ...(line && { line }), ...(open && close && { block: { open, close } }) };
  const language = scannerLanguage(name, lineScanner(highlighter), { commentTokens, ...(pageLook && { pageLook }) });
  return new LanguageSupport(language, fixedTheme(theme));
}

/** Reads only the name of a definition, and which files it is for. Throws a `SourceError` if it is not well-formed. */
export function xshdMeta(text: string, { path = defaultPath }: XshdOptions = {}): XshdMeta {
  return metaOf(parseDefinition({ path, text }));
}

/** The faults of a definition, and of what it uses of others. */
export function checkXshd(text: string, options: XshdOptions = {}): Fault[] {
  return FaultList.check((faults) => compile(text, options, faults));
}
