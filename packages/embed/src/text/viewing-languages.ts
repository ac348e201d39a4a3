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

type Load = () => Promise<LanguageSupport>;

/** The three languages of the web, under the ids that they have among all of CodeMirror's. */
export const webLanguages = (load: Record<'html' | 'css' | 'javascript', Load>): LanguageEntry[] => [
  { id: 'lezer:HTML', name: 'HTML', extensions: ['.html'], load: load.html },
  { id: 'lezer:CSS', name: 'CSS', extensions: ['.css'], load: load.css },
  { id: 'lezer:JavaScript', name: 'JavaScript', extensions: ['.js'], load: load.javascript },
];

function bare(name: string, loadParser: () => Promise<LRParser>): Load {
  return async () => new LanguageSupport(LRLanguage.define({ name, parser: await loadParser() }));
}

/** Those languages as bare parsers, which is all that it takes to show a text in colour. */
export const viewingLanguages: Plugin = definePlugin({
  id: 'shoal.embed.viewing-languages',
  version: manifest.version,
  activate({ contribute }) {
    const load = { html: bare('html', html), css: bare('css', css), javascript: bare('javascript', javascript) };
    contribute(languages, ...webLanguages(load));
  },
});
