import { tags, type Tag } from '@lezer/highlight';
import { styleNames, styleTag } from '@shoal/highlight';
import type { DefinitionSource, FaultList } from '@shoal/highlight/rules';

/** What the `//!` lines of a grammar say about the files that it is for. */
export interface GrammarMeta {
  readonly name: string;
  /** With their dots. */
  readonly extensions: readonly string[];
  /** Whole file names. */
  readonly fileNames: readonly string[];
  /** A file fits if its first line holds one of these texts. */
  readonly firstLines: readonly string[];
}

export interface StyleLine {
  readonly at: number;
  readonly tag: Tag;
  /** As `styleTags` of `@lezer/highlight` takes them. */
  readonly selectors: readonly string[];
}

export interface Header extends GrammarMeta {
  readonly commentTokens: { line?: string; block?: { open: string; close: string } };
  readonly styles: readonly StyleLine[];
}

const maxSelectors = 2000;

/** One of Lezer's standard tags by its name. */
export function standardTag(name: string): Tag | undefined {
  const tag = Object.hasOwn(tags, name) ? tags[name as keyof typeof tags] : undefined;
  return typeof tag === 'object' ? tag : undefined;
}

export function readHeader(source: DefinitionSource, faults: FaultList): Header {
  let name = source.path.replace(/^.*\/|\.grammar$/gi, '');
  const [extensions, fileNames, firstLines, styles]: [string[], string[], string[], StyleLine[]] = [[], [], [], []];
  const commentTokens: Header['commentTokens'] = {};
  let selectors = 0;

  for (const { 1: content, index: at } of source.text.matchAll(/^[ \t]*\/\/!(.*)/gm)) {
    const fault = (message: string): undefined => faults.add('error', source, at, message);
    const [before = '', ...after] = content!.split(':');
    const [key, value] = [before.trim(), after.join(':').trim()];
    const words = value.match(/\S+/g) ?? [];
    const style = /^style\s+(.*)/.exec(key)?.[1];
    if (value === '') fault('a "//!" line has the form "key: value"');
    else if (key === 'name') name = value;
    else if (key === 'extensions')
      for (const word of value.match(/[^\s,;*]+/g) ?? []) extensions.push(word.replace(/^\.?/, '.'));
    else if (key === 'files') for (const word of words) fileNames.push(word);
    else if (key === 'first-line') firstLines.push(value);
    else if (key === 'line-comment') commentTokens.line = value;
    else if (key === 'block-comment' && words.length !== 2)
      fault('"block-comment" takes an opening and a closing text');
    else if (key === 'block-comment') commentTokens.block = { open: words[0]!, close: words[1]! };
    else if (style === undefined)
      faults.add(
        'warning',
        source,
        at,
        `"${key}" is not name, extensions, files, first-line, line-comment, block-comment or style`,
      );
    else {
      const tag = styleNames.includes(style) ? styleTag(style) : standardTag(style);
      if ((selectors += words.length) > maxSelectors) fault(`a grammar may have at most ${maxSelectors} selectors`);
      else if (tag) styles.push({ at, tag, selectors: words });
      else fault(`"${style}" is neither one of Shoal's styles nor a tag of @lezer/highlight`);
    }
  }
  return { name, extensions, fileNames, firstLines, commentTokens, styles };
}
