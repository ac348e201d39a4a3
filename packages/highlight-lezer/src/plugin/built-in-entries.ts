import { languageQualities, type LanguageEntry } from '@shoal/core';
import { builtInLanguages } from '../engine/built-in.js';

/** CodeMirror's languages that have a Lezer grammar. Its others are simple modes that read a token at a time. */
const hasGrammar =
  /^(Angular Template|C|C\+\+|CSS|Go|HTML|Java|JavaScript|Jinja|JSON|JSX|LESS|Liquid|Markdown|PHP|Python|Rust|Sass|SCSS|.*[CS]QL|SQLite|TSX|TypeScript|Vue|WebAssembly|XML|YAML)$/;

/** Past this many characters, parsing to the end of a text takes long enough to be seen. docs/benchmarks.md has the figures. */
const maxLength = 500_000;

const script = (dialect: { jsx?: boolean; typescript?: boolean }) => async () =>
  (await import('../engine/languages/javascript.js')).javascriptSupport(dialect);

/** Where Shoal differs from CodeMirror's list: further file types, and languages with further features. */
const changes: Readonly<Record<string, Partial<LanguageEntry>>> = {
  CSS: { load: async () => (await import('../engine/languages/css.js')).cssSupport() },
  HTML: { mimeTypes: ['text/html'], load: async () => (await import('../engine/languages/html.js')).htmlSupport() },
  // Many projects keep JSX in .js files, and it changes the meaning of no valid JavaScript.
  JavaScript: { mimeTypes: ['application/javascript'], load: script({ jsx: true }) },
  JSON: { mimeTypes: ['application/json'] },
  JSX: { load: script({ jsx: true }) },
  // CodeMirror's list has .text too, which is plain text to everybody else.
  LaTeX: { extensions: ['.tex', '.ltx'], mimeTypes: ['text/x-tex'] },
  // Three languages claim .m.
  Octave: { rank: 90 },
  PHP: {
    mimeTypes: ['application/x-php'],
    // A page is parsed as PHP and then as HTML, and a key costs more the longer it is.
    maxLength: 250_000,
    load: async () => (await import('../engine/languages/php.js')).phpSupport(),
  },
  Python: {
    mimeTypes: ['text/x-python'],
    load: async () => (await import('../engine/languages/python.js')).pythonSupport(),
  },
  TSX: { load: script({ jsx: true, typescript: true }) },
  TypeScript: { load: script({ typescript: true }) },
  XML: { mimeTypes: ['application/xml'], load: async () => (await import('../engine/languages/xml.js')).xmlSupport() },
};

/** CodeMirror's languages, as Shoal lists them. */
export function builtInEntries(): LanguageEntry[] {
  return builtInLanguages().map((language) => ({
    ...language,
    id: `lezer:${language.name}`,
    ...(hasGrammar.test(language.name)
      ? { source: 'Lezer grammar', quality: languageQualities.grammar, maxLength }
      : { source: 'CodeMirror mode', quality: languageQualities.simple }),
    ...changes[language.name],
  }));
}
