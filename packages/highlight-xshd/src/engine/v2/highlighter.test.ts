import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { EditorState } from '@codemirror/state';
import { spansOf } from '@shoal/highlight';
import { formatFault, readableText } from '@shoal/text';
import { expect, test } from 'vitest';
import { checkXshd, xshd, xshdMeta } from '../../index.js';

const define = (content: string, name = 'Own') =>
  `<SyntaxDefinition name="${name}" xmlns="http://icsharpcode.net/sharpdevelop/syntaxdefinition/2008">${content}</SyntaxDefinition>`;
const main = (content: string) => define(`<RuleSet>${content}</RuleSet>`);
const [color, blue] = ['#ff0000', '#0000ff'];

function paint(definition: string, text: string, others: string[] = []) {
  const { language } = xshd(definition, { others: others.map((other) => ({ path: 'other', text: other })) });
  return spansOf(language.parser.parse(text)).map(({ from, to, ...look }) => [text.slice(from, to), look]);
}

test('styles nest, and an inner one can take a property back', () => {
  const inner = '<RuleSet><Rule fontWeight="Normal" underline="true">\\d</Rule></RuleSet>';
  const span = `<Span color="Loud"><Begin fontStyle="italic">\\(</Begin><End>\\)</End>${inner}</Span>`;
  expect(
    paint(define(`<RuleSet>${span}</RuleSet><Color name="Loud" foreground="#f00" fontWeight="bold"/>`), '(1)'),
  ).toEqual([
    ['(', { color, bold: true, italic: true }],
    ['1', { color, underline: true }],
    [')', { color, bold: true }],
  ]);
});

test('a span ends with its line unless it is multiline, and a begin beats the end', () => {
  const quoted = `<Span begin="'" end="'" foreground="Red"><RuleSet><Span begin="''" end=""/></RuleSet></Span>`;
  const painted = paint(
    main(`${quoted}<Span begin="{" end="}" multiline="true" foreground="Blue"/>`),
    "'a''b' c 'd\ne {\n} f",
  );
  expect(painted.map(([text]) => text)).toEqual(["'a''b'", "'d", '{', '}']);
});

test('rules see only the text between spans; the leftmost wins, then the earlier', () => {
  const rules = '<Rule foreground="Red">b.*</Rule><Rule foreground="Blue">a|bc</Rule><Span begin="#"/>';
  expect(paint(main(rules), 'a bc#d')).toEqual([
    ['a', { color: blue }],
    ['bc', { color }],
  ]);
});

test('keywords try longer words first, with boundaries at letters only, and nested sets inherit ignoreCase', () => {
  const words = ['if', '#if', '=', '=>x'].map((word) => `<Word>${word}</Word>`).join('');
  const definition = define(
    `<RuleSet ignoreCase="true"><Span begin="^"><RuleSet><Keywords foreground="Red">${words}</Keywords></RuleSet></Span></RuleSet>`,
  );
  expect(paint(definition, 'elif a#IF a=>x =>xy').map(([text]) => text)).toEqual(['#IF', '=>x', '=']);
});

test('imports and colours come from another definition, whose name may hold a slash, and may form a circle', () => {
  const other = define(
    '<Color name="C" foreground="Red"/><RuleSet><Rule color="C">a</Rule><Import ruleSet="Own/"/></RuleSet>',
    'A/B',
  );
  expect(paint(main('<Import ruleSet="A/B/"/><Rule color="A/B/C">b</Rule>'), 'abc', [other])).toEqual([
    ['ab', { color }],
  ]);
});

test.each([
  '<Span begin="" end="" ruleSet=""/>',
  '<Span begin="(?=a)" multiline="true" ruleSet=""/>',
  '<Rule>(a+)+b</Rule><Rule>x*</Rule>',
  '<Rule>(?&lt;g>a*)*\\k&lt;g>b</Rule>',
  '<Span begin="(?&lt;=b(a|a)*)a"/>',
])('%s cannot hang, and the other rules still work', (content) => {
  const text = `${'a'.repeat(50_000)}\n!`;
  expect(paint(main(`${content}<Rule foreground="Red">!</Rule>`), text)).toEqual([['!', { color }]]);
});

test('comment spans give Toggle comment its markers', () => {
  const spans =
    '<Span color="Comment" begin="--"/><Span color="Comment" begin="\\(\\*" end="\\*\\)" multiline="true"/>';
  const state = EditorState.create({ extensions: xshd(define(`<Color name="Comment"/><RuleSet>${spans}</RuleSet>`)) });
  expect(state.languageDataAt('commentTokens', 0)).toEqual([{ line: '--', block: { open: '(*', close: '*)' } }]);
});

test.each([
  ['<Rule>(a</Rule>', 'a ")" is missing'],
  ['<Rule>\\b</Rule>', 'only the empty string'],
  ['<Rule color="Nope">a</Rule>', 'no colour named "Nope"'],
  ['<Import ruleSet="Gone/"/>', 'no definition named "Gone"'],
  ['<Span end="a"/>', 'needs a begin'],
])('%s is a fault with its line and column', (content, message) => {
  const faults = checkXshd(main(`\n  ${content}`), { path: 'f' }).map(formatFault);
  expect(faults.map((fault) => [fault.slice(0, 6), fault])).toEqual([['f:2:3:', expect.stringContaining(message)]]);
});

const folder = '../shared/conformance/xshd';

test("all of AvalonEdit's definitions load without a fault, and highlight a text of their language", ({ skip }) => {
  skip(!existsSync(folder), `${folder} is missing`);
  const read = (path: string) => ({ path, text: readableText(readFileSync(`${folder}/${path}`)) });
  const others = readdirSync(`${folder}/definitions-v2`)
    .filter((name) => name.endsWith('.xshd'))
    .map((name) => read(`definitions-v2/${name}`));
  const texts = readdirSync(`${folder}/texts`);
  expect(others).toHaveLength(20);
  for (const { path, text } of others) {
    const { extensions } = xshdMeta(text);
    const sample = texts.find((name) => extensions.some((extension) => name.endsWith(extension)));
    const source = sample ? read(`texts/${sample}`).text : '# Title\n/// <summary>a</summary>\n';
    expect(checkXshd(text, { path, others })).toEqual([]);
    expect(spansOf(xshd(text, { others }).language.parser.parse(source)), path).not.toEqual([]);
  }
});
