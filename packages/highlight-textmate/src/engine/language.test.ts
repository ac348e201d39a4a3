import { foldable, getIndentation, IndentContext, type LanguageSupport } from '@codemirror/language';
import { EditorState } from '@codemirror/state';
import { highlightToHtml, spansOf } from '@shoal/highlight';
import { formatFault } from '@shoal/text';
import { describe, expect, test } from 'vitest';
import { shippedLanguage } from '../shipped.js';
import { scopesAt } from './features/scopes-at.js';
import { checkTextMate, textmate } from './language.js';

const json = `{
  // A comment, as VS Code allows in its other files.
  "scopeName": "source.tank",
  "patterns": [{ "match": "#.*", "name": "comment.line" }, { "include": "#text" },],
  "repository": { "text": { "begin": "\\"", "end": "\\"", "name": "string.quoted" } }
}`;

const plist = `<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE plist PUBLIC "-//Apple//DTD PLIST 1.0//EN" "http://www.apple.com/DTDs/PropertyList-1.0.dtd">
<plist version="1.0"><dict>
  <key>scopeName</key><string>source.tank</string>
  <key>patterns</key><array>
    <dict><key>match</key><string>#.*</string><key>name</key><string>comment.line</string></dict>
    <dict><key>begin</key><string>&quot;</string><key>end</key><string>"</string><key>name</key><string>string.quoted</string></dict>
  </array>
</dict></plist>`;

const styled = ({ language }: LanguageSupport, text: string): string[] =>
  spansOf(language.parser.parse(text)).map(({ from, to, style }) => `${text.slice(from, to)} ${style}`);

test.each([json, plist, `\ufeff${plist.replaceAll('\n', '\r\n')}`])(
  'a grammar gives a tree with styles: %#',
  (text) => {
    expect(styled(textmate(text), 'a "b\n#c" # d')).toEqual(['"b string', '#c" string', '# d comment']);
  },
);

test('code inside a string is not styled as a string', async () => {
  const html = highlightToHtml('`a${b}`', await shippedLanguage('javascript'), { classes: true });
  expect(html).toContain('<span class="shoal-string">`a</span><span class="shoal-preprocessor">${</span>b<span');
});

test("Vue's directives and interpolations are code on any element", async () => {
  const styles = styled(await shippedLanguage('vue'), '<template>\n<p v-if="a < 1">{{ 2 }}</p>\n</template>');
  expect(styles).toEqual(expect.arrayContaining(['1 value', '2 value']));
});

describe('faults', () => {
  const faults = (text: string): string[] =>
    checkTextMate(text, { path: 'g' }).map((fault) => `${fault.severity} ${formatFault(fault)}`);

  test.each([
    [json.replace('#.*', '(#'), 'error g:4:27: this pattern is faulty: unclosed group'],
    [plist.replace('#.*', '(#'), 'error g:6:27: this pattern is faulty: unclosed group'],
    [json.replace('#text', '#gone'), 'warning g:4:73: the repository has no rule "gone"'],
    [json.replace('#text', 'source.gone'), 'warning g:4:73: no grammar with the scope name "source.gone" is known'],
    [json.replace('"#.*"', '1'), 'error g:4:27: "match" must be a string'],
    [json.replace('"patterns":', '"patterns"'), 'error g:4:14: this is not JSON: colon expected'],
    [plist.replace('<key>name</key>', ''), 'error g:6:47: a <dict> must hold pairs of a <key> and a value'],
    ['{}', 'error g:1:1: a grammar needs a "scopeName", such as "source.js"'],
    ['['.repeat(100_000), 'error g:1:1: values are nested too deeply'],
  ])('are given with their place: %#', (text, fault) => {
    expect(faults(text)).toEqual([fault]);
  });

  test('keep a grammar from being used only if they are errors', () => {
    expect(() => textmate(json.replace('#.*', '(#'), { path: 'g' })).toThrow('g:4:27');
    expect(styled(textmate(json.replace('#text', '#gone')), '#')).toEqual(['# comment']);
  });
});

describe('in an editor', () => {
  const configuration = {
    brackets: [['{', '}']],
    autoClosingPairs: [['{', '}'], { open: '`', close: '`' }, ['/*', '*/']],
    indentationRules: {
      increaseIndentPattern: '\\bdo$',
      decreaseIndentPattern: { pattern: '^\\s*END\\b', flags: 'i' },
    },
    folding: { markers: { start: '^#region', end: '^#endregion' } },
  };
  const stateOf = (doc: string) => EditorState.create({ doc, extensions: textmate(json, { configuration }) });

  test.each([
    ['  a do|', 4],
    ['  a {|', 4],
    ['  a {|}', 2],
    ['  a\n\n|', 2],
    ['a do\n  b|end', 0],
  ])('Enter in %j indents by %i', (marked, columns) => {
    const at = marked.indexOf('|');
    expect(getIndentation(new IndentContext(stateOf(marked.replace('|', '')), { simulateBreak: at }), at)).toBe(
      columns,
    );
  });

  test('a closing word moves its line as it is typed, and the brackets that can be closed are', () => {
    const state = stateOf('a do\n  b\n  end');
    const [rule] = state.languageDataAt<RegExp>('indentOnInput', 0);
    expect([rule!.test('  en'), rule!.test('  end'), getIndentation(state, 9)]).toEqual([false, true, 0]);
    expect(state.languageDataAt('closeBrackets', 0)).toEqual([{ brackets: ['{', '`'] }]);
  });

  test('text folds by indentation and between markers', () => {
    const state = stateOf('#region\na\n  b\n\n  c\nd\n#endregion');
    const folds = [1, 2, 3].map((number) => foldable(state, state.doc.line(number).from, state.doc.line(number).to));
    expect(folds).toEqual([{ from: 7, to: 31 }, { from: 9, to: 18 }, null]);
  });

  test('comments are those of the embedded language at the cursor', async () => {
    const doc = '<template><p>a</p></template>\n<script>\nlet b\n\n</script>\n<style>\np {}\n</style>';
    const state = EditorState.create({ doc, extensions: await shippedLanguage('vue') });
    const tokensAt = (position: number) => state.languageDataAt('commentTokens', position)[0];
    expect(scopesAt(state, doc.indexOf('let'))).toEqual([
      'text.html.vue',
      'source.js',
      'meta.var.expr.js',
      'storage.type.js',
    ]);
    expect(tokensAt(0)).toEqual({ block: { open: '<!--', close: '-->' } });
    expect([tokensAt(doc.indexOf('let')), tokensAt(doc.indexOf('\n</script'))]).toMatchObject([
      { line: '//' },
      { line: '//' },
    ]);
    expect(tokensAt(doc.indexOf('p {'))).toEqual({ block: { open: '/*', close: '*/' } });
  });
});
