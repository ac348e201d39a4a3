import { LanguageSupport, LRLanguage, ParseContext } from '@codemirror/language';
import { Parser } from '@lezer/common';
import type { LRParser } from '@lezer/lr';
import { definePlugin, languages, type LanguageEntry, type Plugin } from '@shoal/core';
import manifest from '../../package.json' with { type: 'json' };

/** A parser that is fetched when a text first needs it. CodeMirror parses that text again once it is there. */
class LazyParser extends Parser {
  readonly #load: () => Promise<LRParser>;
  #parser: Parser | undefined;

  constructor(load: () => Promise<LRParser>) {
    super();
    this.#load = load;
  }

  createParse(...args: Parameters<Parser['createParse']>): ReturnType<Parser['createParse']> {
    this.#parser ??= ParseContext.getSkippingParser(this.#load().then((parser) => (this.#parser = parser)));
    return this.#parser.createParse(...args);
  }
}

const css = async (): Promise<LRParser> => (await import('@lezer/css')).parser;
const javascript = async (): Promise<LRParser> => (await import('@lezer/javascript')).parser;

async function html(): Promise<LRParser> {
  const { parser, configureNesting } = await import('@lezer/html');
  const isScript = ({ type = '' }: Record<string, string>): boolean => /^$|^module$|(java|ecma)script$/i.test(type);
  const wrap = configureNesting([
    { tag: 'script', attrs: isScript, parser: new LazyParser(javascript) },
    { tag: 'style', parser: new LazyParser(css) },
  ]);
  return parser.configure({ wrap });
}

function entry(name: string, extension: string, loadParser: () => Promise<LRParser>): LanguageEntry {
  const load = async (): Promise<LanguageSupport> =>
    new LanguageSupport(LRLanguage.define({ name: name.toLowerCase(), parser: await loadParser() }));
  return { id: `lezer:${name}`, name, extensions: [extension], load };
}

/**
 * The three languages of the web as bare parsers, which is all that it takes to show a text in colour. The full ones,
 * with completion, folding and indentation, have the same ids and take over when the editor first has the focus.
 */
export const viewingLanguages: Plugin = definePlugin({
  id: 'shoal.embed.viewing-languages',
  version: manifest.version,
  activate({ contribute }) {
    contribute(
      languages,
      entry('HTML', '.html', html),
      entry('CSS', '.css', css),
      entry('JavaScript', '.js', javascript),
    );
  },
});
