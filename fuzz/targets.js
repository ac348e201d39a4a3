import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { EditorState } from '@codemirror/state';
import { resolveAlternatives } from '@shoal/alternatives';
import { checkCustomMenu, defaultMenu, parseCustomMenu, toSnippets, writeCustomMenu } from '@shoal/custom-menu';
import { parseCommand, readRcfile } from '@shoal/external-tools';
import { spansOf } from '@shoal/highlight';
import { bflang, checkBflang } from '@shoal/highlight-bflang';
import { grammarMeta } from '@shoal/highlight-lezer';
import { checkLumina, lumina, luminaMeta } from '@shoal/highlight-lumina';
import { checkXshd, xshd } from '@shoal/highlight-xshd';
import { PatternEngine, PatternError as RulePatternError } from '@shoal/highlight/rules';
import { decodeEntities, tagAt } from '@shoal/html-tools';
import { compilePattern, PatternError } from '@shoal/patterns';
import { insertionOf, readLibrary } from '@shoal/reference';
import { checkSnippets, defaultSnippets, parseSnippets, writeSnippets } from '@shoal/snippets';
import { markupProse, wordsIn } from '@shoal/spellcheck';
import * as text from '@shoal/text';
import { parseXml, skimXml } from '@shoal/xml';
// Parsers that their packages do not export.
import { plainLines } from '../packages/external-tools/dist/engine/output/output-lines.js';
import { qtDialect, readQtPattern } from '../packages/highlight-lumina/dist/engine/qt-pattern.js';
import { dotNetDialect, readDotNetPattern } from '../packages/highlight-xshd/dist/engine/v2/dotnet-pattern.js';
import { parseRules } from '../packages/html-tools/dist/engine/dialogs/css-rules.js';
import { parseAttributes } from '../packages/html-tools/dist/engine/start-tag.js';
import { checkDictionary } from '../packages/spellcheck/dist/engine/hunspell/dictionary.js';
import { readWordList } from '../packages/spellcheck/dist/plugin/dictionaries/word-lists.js';

function filesIn(folder, pattern) {
  const url = new URL(`${folder}/`, import.meta.url);
  const names = readdirSync(url).filter((name) => pattern.test(name));
  return Object.fromEntries(names.map((name) => [name, readFileSync(new URL(name, url), 'utf8')]));
}

const textsIn = (folder, pattern) => Object.values(filesIn(folder, pattern));
const own = (pattern) => textsIn('seeds', pattern);
const linesOf = (pattern) => own(pattern).flatMap((file) => file.trimEnd().split('\n'));
const definitions = '../packages/highlight-bflang/definitions';
const includes = filesIn(definitions, /\.bfinc$/);

/** What definitions and patterns are tried on. */
export const documents = [...textsIn('../apps/demo/sample', /\.\w+$/), ...own(/^page/)];

function highlight({ language }, document) {
  let done = 0;
  for (const { from, to } of spansOf(language.parser.parse(document))) {
    assert(from >= done && from < to && to <= document.length, 'a span is out of order');
    done = from;
  }
}

const boundedPattern = (dialect, read) => ({
  seeds: linesOf(/^patterns/),
  refuses: (error) => error instanceof RulePatternError,
  run(source, document) {
    const engine = new PatternEngine(dialect);
    const pattern = engine.compile(read(source));
    const line = { text: document, from: 0, to: document.length, startsLine: true, endsLine: true };
    engine.beginLine(line);
    for (let at = 0; at <= line.to && pattern.find(line, at);) at = Math.max(pattern.end, at + 1);
  },
});

const others = own(/\.xshd$/).map((other) => ({ path: 'other.xshd', text: other }));
const xshdTarget = (seeds, files) => ({
  seeds,
  files,
  run(definition, document) {
    checkXshd(definition, { others });
    highlight(xshd(definition, { others }), document);
  },
});

const entriesOf = (node) => node.children?.flatMap(entriesOf) ?? [node];

/**
 * `run` gets a mutation of one of the `seeds`, and a mutated document. It may throw a `SourceError`, or what `refuses`
 * accepts. `files` picks further seeds from the folders of `--from`.
 */
export const targets = {
  decoding: {
    seeds: Object.keys(text.encodings).map((encoding) => {
      const letters = text.decodeText(Buffer.from('a4a2a4a482a082a2c3a9e4f6', 'hex'), encoding).text;
      return Buffer.from(
        text.encodeText(`<meta charset="${encoding}">\r\n${letters}\n`, { encoding, byteOrderMark: true }),
      ).toString('latin1');
    }),
    run(input) {
      const bytes = Buffer.from(input, 'latin1');
      for (const encoding of [undefined, ...Object.keys(text.encodings)]) {
        const decoded = text.decodeText(bytes, encoding);
        assert(bytes.equals(text.encodeText(decoded.text, decoded)), `${decoded.encoding} changes bytes`);
      }
    },
  },
  fields: {
    seeds: [...own(/^rcfile/), writeCustomMenu(defaultMenu)],
    run(input) {
      text.splitPlaceholders(input);
      text.expandPlaceholders(input, [input.slice(0, 20), '%0']);
      for (const { key, fields } of text.readFieldLines(input))
        assert.deepEqual(text.readFieldLines(text.writeFieldLine(key, fields))[0].fields, fields);
    },
  },
  xml: {
    seeds: own(/\.(xml|xshd|bflang2)$/),
    files: /\.(xml|xshd|bflang2)$/,
    run(input) {
      const source = { path: 'file', text: input };
      const options = { include: (path) => ({ path, text: input.slice(input.indexOf(']>') + 2) }) };
      try {
        skimXml(source, options);
      } finally {
        parseXml(source, options);
      }
    },
  },
  bflang: {
    seeds: [...textsIn(definitions, /\.bflang2$/), ...own(/\.bflang2$/)],
    files: /\.bflang2$/,
    run(definition, document) {
      checkBflang(definition, { includes });
      highlight(bflang(definition, { includes }), document);
    },
  },
  xshd1: xshdTarget(own(/1\.xshd$/), /(?<!v2.*)\.xshd$/),
  xshd2: xshdTarget(own(/2\.xshd$/), /v2.*\.xshd$/),
  lumina: {
    seeds: own(/\.syntax$/),
    files: /\.syntax$/,
    run(rules, document) {
      checkLumina(rules);
      luminaMeta(rules).matchesFirstLine(document);
      highlight(lumina(rules), document);
    },
  },
  'grammar-header': { seeds: own(/\.grammar$/), run: (input) => grammarMeta(input) },
  'dotnet-patterns': boundedPattern(dotNetDialect, readDotNetPattern),
  'qt-patterns': boundedPattern(qtDialect, readQtPattern),
  patterns: {
    seeds: linesOf(/^patterns/),
    refuses: (error) => error instanceof PatternError,
    // Only the empty text is searched, which makes the RegExp compile: the editor searches in a thread that it can end.
    run: (source, { length }) =>
      compilePattern(source, { syntax: length % 2 ? 'perl' : 'posix', ignoreCase: length % 3 === 0 }).regExp.exec(''),
  },
  snippets: {
    seeds: [writeSnippets(defaultSnippets), ...own(/^snippets/)],
    files: /\/snippets[^/]*\.xml$|files\/snippets$/,
    // Half of a surrogate pair, which no decoded file has.
    refuses: ({ message }) => message.startsWith('A snippets file cannot hold the character U+D'),
    run(input) {
      checkSnippets(input);
      const written = writeSnippets(parseSnippets(input));
      assert.doesNotThrow(() => parseSnippets(written));
    },
  },
  'custom-menu': {
    seeds: [writeCustomMenu(defaultMenu)],
    files: /\/custom_menu[^/]*$/,
    refuses: ({ message }) => message.startsWith('A snippets file cannot hold'),
    run(input) {
      checkCustomMenu(input);
      const menu = parseCustomMenu(input);
      writeSnippets(toSnippets(menu));
      assert.equal(parseCustomMenu(writeCustomMenu(menu)).entries.length, menu.entries.length);
    },
  },
  alternatives: {
    seeds: ['A ~@/pink/white/ and ~@|a/b|c| cod.\n~@😀x😀y😀 ~@ one two ~@//~@/\n'],
    run: (input, { length }) => resolveAlternatives(input, { select: 1 + (length % 3), total: 1 + (length % 4) }),
  },
  rcfile: {
    seeds: own(/^rcfile/),
    files: /\/rcfile[^/]*(?<!\.md)$/,
    run(input) {
      for (const { reason } of readRcfile(input).skipped)
        assert.doesNotMatch(reason, /call stack|undefined|is not a function/);
    },
  },
  // Commands are taken apart, and never run.
  commands: {
    seeds: linesOf(/^commands/),
    refuses: (error) => error.constructor === Error,
    run: (input) => [plainLines(input.replaceAll('$', '\x1b')), parseCommand(input)],
  },
  tags: {
    seeds: documents,
    run(input) {
      const state = EditorState.create({ doc: input });
      for (const part of [0, 0.3, 0.6, 1]) tagAt(state, Math.floor(part * state.doc.length));
      parseAttributes(input);
      decodeEntities(input, { numerical: true, iso: true, symbol: true, special: true, xml: true });
    },
  },
  'css-rules': {
    seeds: ['a:hover, p > b { color: red; content: "};" }\nh1 { background: url(a;b.png) }', 'margin: 0; top: 1px'],
    refuses: ({ message }) => message.startsWith('The style builder'),
    run: parseRules,
  },
  prose: { seeds: documents, run: (input) => wordsIn(EditorState.create({ doc: input }), markupProse) },
  'word-lists': {
    seeds: ['personal_ws-1.1 de 2 utf-8\nFörde\nshoal\n', '2\nSET UTF-8\nSFX S Y 2\nSFX S 0 s .\nSFX S y ies y\n'],
    run(input) {
      const bytes = Buffer.from(input);
      readWordList('list', bytes);
      checkDictionary({ path: 'dictionary', aff: bytes, dic: bytes });
    },
  },
  reference: {
    seeds: own(/^(funcref|bflib)/),
    files: /\/(funcref|bflib)_.*\.xml$/,
    async run(input, { length }) {
      const bytes = length % 8 ? Buffer.from(input) : gzipSync(input).subarray(0, length);
      for (const entry of entriesOf(await readLibrary('file', bytes))) {
        insertionOf(entry);
        insertionOf(entry, ['a', '', '"']);
      }
    },
  },
};
