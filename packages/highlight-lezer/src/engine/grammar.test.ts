import { EditorState } from '@codemirror/state';
import { buildParser } from '@lezer/generator';
import { spansOf } from '@shoal/highlight';
import { formatFault } from '@shoal/text';
import { expect, test } from 'vitest';
import { builtInLanguages, checkGrammar, grammarLanguage, grammarMeta } from '../index.js';

const recipe = String.raw`//! name: Recipe
//! extensions: .recipe, rcp
//! files: Cookfile
//! first-line: #!cook
//! line-comment: #
//! style special-keyword: mix
//! style typeName: Step/Name
//! style brackets: "(" ")"
@top Recipe { Step* }
Step[@dynamicPrecedence=1, group=Steps] { (@specialize[@name=mix]<Name, "mix"> | @extend<Name, "a:\"b" | "0">) "(" (Name | Number | String)* ")" }
@skip { space | LineComment }
@skip {} { String { '"' (text | Escape)* quote } }
@local tokens { quote { '"' } Escape { "\\" _ } @else text }
@tokens { space { @whitespace+ } Name { @asciiLetter+ } Number { @digit+ } LineComment { "#" ![\n]* } "(" ")" }
@dialects { old }
@external propSource highlighting from "./highlight.js"
@detectDelim`;
const dish = 'mix (flour 2 "a\\n") # stir';

test('a grammar is styled by its //! lines, and by node names that are standard tags', async () => {
  const support = await grammarLanguage(`\ufeff${recipe.replaceAll('\n', '\r\n')}`);
  expect(
    spansOf(support.language.parser.parse(dish)).map(({ from, to, style }) => `${dish.slice(from, to)} ${style}`),
  ).toEqual([
    'mix special-keyword',
    '( brackets',
    'flour type',
    '2 value',
    '"a string',
    '\\n special-string',
    '" string',
    ') brackets',
    '# stir comment',
  ]);
  expect(EditorState.create({ extensions: support }).languageDataAt('commentTokens', 0)).toEqual([{ line: '#' }]);
});

test("the tables that come out of the worker parse as the generator's own parser does", async () => {
  const { parser } = (await grammarLanguage(recipe)).language;
  const text = `${dish}\nconstructor ) mix (`;
  const [own, reference] = [parser, buildParser(recipe)].map((each) => {
    const nodes: string[] = [];
    each.parse(text).iterate({ enter: ({ name, from, to }) => void nodes.push(`${name} ${from} ${to}`) });
    return nodes;
  });
  expect(own).toEqual(reference);
});

test('the //! lines name the file types without compiling', () => {
  expect(grammarMeta(recipe)).toEqual({
    name: 'Recipe',
    extensions: ['.recipe', '.rcp'],
    fileNames: ['Cookfile'],
    firstLines: ['#!cook'],
  });
  expect(grammarMeta('not a grammar', { path: '/a/todo.grammar' }).name).toBe('todo');
});

test.each([
  ['@top T {\n  missing }', "f:2:3: Reference to undefined rule 'missing'"],
  ['@top T { e }\n\n e { e "+" e | "x" }', 'f:3:2: shift/reduce conflict'],
  ['@top T { A | B }\n@tokens {\nA { "a"+ } B { $[ab]+ } }', 'Overlapping tokens'],
  ['@top T { a } // @context\n@external tokens t from "./t.js" { a }', 'f:2:1: a grammar file cannot use JavaScript'],
  ['@top T { "a" }\n//! style loud: T', 'f:2:1: "loud" is neither'],
  ['@top T { "a" }\n//! style string: Text', 'f:2:1: the grammar has no node named "Text"'],
  ['@top T { "a" }\n//! style string: /', 'f:2:1: / is not a selector'],
])('fault %# has its line and column', async (text, message) => {
  expect((await checkGrammar(text, { path: 'f' })).map(formatFault)).toEqual([expect.stringContaining(message)]);
});

test('a grammar that takes exponential time to compile is given up', async () => {
  const grammar = `@top T { A } @tokens { A { $[ab]* "a" ${'$[ab] '.repeat(40)} } }`;
  await expect(grammarLanguage(grammar, { timeLimit: 200 })).rejects.toThrow(
    'could not be compiled: stopped after 0.2 seconds',
  );
});

test.each([
  [
    'a token that reads to the end from every position',
    '@top T { (String | a)* } @tokens { String { "a"+ "b" } a { "a" } @precedence { String, a } }',
  ],
  ['a loop over an empty token', '@top T { (Number | end)* } @tokens { Number { "a"+ } end { @eof } }'],
])('%s cannot hang the parser', async (_, grammar) => {
  const { parser } = (await grammarLanguage(grammar)).language;
  expect(parser.parse('a'.repeat(200_000)).length).toBe(200_000);
});

test('every built-in language loads and parses', async () => {
  const languages = builtInLanguages();
  expect(languages.length).toBeGreaterThan(100);
  for (const { name, load } of languages)
    expect((await load()).language.parser.parse('a = "b" 1\n').length, name).toBe(10);
});
