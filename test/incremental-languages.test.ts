import { readFileSync } from 'node:fs';
import { ensureSyntaxTree, Language, syntaxTree, type LanguageSupport } from '@codemirror/language';
import { EditorState } from '@codemirror/state';
import { Parser, TreeFragment } from '@lezer/common';
import { highlightToHtml, spansOf } from '@shoal/highlight';
import { builtInLanguages, grammarLanguage } from '@shoal/highlight-lezer';
import { lumina } from '@shoal/highlight-lumina';
import { textmate } from '@shoal/highlight-textmate';
import { xshd } from '@shoal/highlight-xshd';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';

const version2 = String.raw`
<SyntaxDefinition name="C" xmlns="http://icsharpcode.net/sharpdevelop/syntaxdefinition/2008">
  <RuleSet>
    <Span begin="/\*" end="\*/" multiline="true" foreground="Green"/>
    <Span begin="//" foreground="Gray"/>
    <Span begin='"' end='"' foreground="Maroon"><RuleSet><Span begin="\\" end="." fontWeight="bold"/></RuleSet></Span>
    <Span begin="\{" end="}" multiline="true" ruleSet="" background="Ivory"/>
    <Keywords foreground="Blue"><Word>int</Word><Word>if</Word></Keywords>
    <Rule fontStyle="italic">\b\w+(?=\() | ^\#.*</Rule>
  </RuleSet>
</SyntaxDefinition>`;

const grammar = String.raw`
@top Program { (Line | lineEnd)* }
Line { (Keyword | VariableName | Number | String | LineComment | Operator)+ lineEnd }
Keyword { @specialize<VariableName, "int" | "if"> }
@skip { " " }
@tokens {
  lineEnd { "\n" }
  VariableName { @asciiLetter+ }
  Number { @digit+ }
  String { '"' !["\n]* '"'? }
  LineComment { "//" ![\n]* }
  Operator { ![a-zA-Z0-9" \n] }
  @precedence { LineComment, Operator }
}`;

const textMateGrammar = {
  scopeName: 'source.c',
  patterns: [
    { begin: '/(\\*)', end: '\\1/', name: 'comment' },
    { begin: '"', end: '"', name: 'string', patterns: [{ match: '\\\\.', name: 'constant.character' }] },
    { begin: '#', while: '^ ', name: 'keyword.control.directive' },
    { begin: '\\{', end: '}', name: 'meta.block', patterns: [{ include: '$self' }] },
    { match: '\\A.|\\b(int|if)\\b', name: 'keyword' },
  ],
};

const cLike = {
  base: 'int main() {\n  /* a\n comment */ if (x) puts("a \\" b"); // 12\n  y = 3.5;\n}\n'.repeat(250),
  pieces: ['/*', '*/', '"', '\\', '//', '\n', '#', '{', '}', '(', ' ', 'int', 'x', '1', 'é', 'f(1);\n'.repeat(900)],
};

/** An LR parser may recover from an error in more than one way, so edits to these keep to whole statements. */
const statements = {
  base: 'let a: number = f("x"); // 1\n'.repeat(400),
  pieces: ['if (a) { b = `t${1}`; }\n', '/* c */\n', 'class A<T> {}\n'],
  wholeLines: true,
};

const subjects: [string, () => LanguageSupport | Promise<LanguageSupport>, typeof cLike & { wholeLines?: boolean }][] =
  [
    ['xshd version 1', () => xshd(readFileSync('bench/definitions/c.xshd', 'utf8')), cLike],
    ['xshd version 2', () => xshd(version2), cLike],
    ['Lumina', () => lumina(readFileSync('bench/definitions/c.syntax', 'utf8')), cLike],
    ['a TextMate grammar', () => textmate(textMateGrammar), cLike],
    ['a Lezer grammar', () => grammarLanguage(grammar), cLike],
    [
      'TypeScript',
      () =>
        builtInLanguages()
          .find(({ name }) => name === 'TypeScript')!
          .load(),
      statements,
    ],
  ];

describe.each(subjects)('%s', (_, load, { base, pieces, wholeLines }) => {
  /** Applies one edit, and gives what it takes to apply the next. */
  function edited(
    { parser }: LanguageSupport['language'],
    text: string,
    fragments: readonly TreeFragment[],
    from: number,
    to: number,
    insert: string,
  ) {
    const next = text.slice(0, from) + insert + text.slice(to);
    const kept = TreeFragment.applyChanges(fragments, [
      { fromA: from, toA: to, fromB: from, toB: from + insert.length },
    ]);
    const tree = parser.parse(next, kept);
    return { text: next, tree, fragments: TreeFragment.addTree(tree, kept) };
  }

  test('after any series of edits, the incremental tree equals a fresh one', async () => {
    const { language } = await load();
    const edit = fc.tuple(fc.nat(), fc.constantFrom(0, 0, 1, 2, 40, 5000), fc.constantFrom('', ...pieces));
    const agrees = fc.property(fc.array(edit, { minLength: 1, maxLength: 5 }), (edits) => {
      let now = edited(language, '', [], 0, 0, base);
      for (const [place, length, insert] of edits) {
        const { text } = now;
        const snap = (at: number) => (wholeLines ? text.slice(0, at).lastIndexOf('\n') + 1 : Math.min(at, text.length));
        const start = place % (text.length + 1);
        now = edited(language, text, now.fragments, snap(start), snap(start + length), insert);
      }
      expect(JSON.stringify(spansOf(now.tree))).toBe(JSON.stringify(spansOf(language.parser.parse(now.text))));
    });
    fc.assert(agrees, { seed: 4, numRuns: 25 });
  });

  test('HTML that is written while scanning equals HTML that is written from the tree', async () => {
    const { language } = await load();
    // Behind another parser the scanner is out of sight, and the output has to take the tree.
    const opaque = new (class extends Parser {
      createParse = language.parser.createParse.bind(language.parser);
    })();
    const fromTree = new Language(language.data, opaque);
    const part = fc.constantFrom(...pieces, base.repeat(2), '\r\n', '<&>', 'x'.repeat(40_000));
    const agrees = fc.property(fc.array(part, { maxLength: 12 }), (parts) => {
      const text = parts.join('');
      expect(highlightToHtml(text, language) === highlightToHtml(text, fromTree)).toBe(true);
    });
    fc.assert(agrees, { seed: 4, numRuns: 6 });
  });

  test('an edit in the middle has only a small part of the text read again', async () => {
    const { parser } = (await load()).language;
    const text = base.repeat(20);
    const middle = base.length * 10;
    const change = { fromA: middle, toA: middle, fromB: middle, toB: middle + 1 };
    const fragments = TreeFragment.applyChanges(TreeFragment.addTree(parser.parse(text)), [change]);
    const next = `${text.slice(0, middle)}\n${text.slice(middle)}`;
    let count = 0;
    function read(from: number, to: number): string {
      count += to - from;
      return next.slice(from, to);
    }
    parser.parse({ length: next.length, lineChunks: false, read, chunk: (from) => read(from, from + 64) }, fragments);
    expect(count).toBeLessThan(text.length / 10);
  });
});

test('a key that changes all that follows waits only for a little of it, and the rest comes when it is asked for', () => {
  const support = xshd(
    version2.replace('<Span begin="//"', '<Span begin="`" end="`" multiline="true" foreground="Red"/>$&'),
  );
  const start = EditorState.create({ doc: 'if `a` int\n'.repeat(20_000), extensions: support });
  ensureSyntaxTree(start, start.doc.length, 60_000);
  const { state } = start.update({}).state.update({ changes: { from: 0, insert: '`' } });
  expect(syntaxTree(state).length).toBeLessThan(50_000);
  const whole = ensureSyntaxTree(state.update({}).state, state.doc.length, 60_000)!;
  expect(JSON.stringify(spansOf(whole))).toBe(JSON.stringify(spansOf(support.language.parser.parse(state.sliceDoc()))));
});
