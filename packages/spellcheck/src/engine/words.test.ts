import { LanguageSupport, StreamLanguage } from '@codemirror/language';
import { EditorState, type Extension } from '@codemirror/state';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { languageProse, markupMarks, markupProse, wordsIn } from '../index.js';
import { proseOfKind } from './prose/known-kinds.js';
import { templateProse } from './prose/markup-prose.js';

const stateOf = (doc: string, extensions: Extension = []) => EditorState.create({ doc, extensions });
const textsOf = (state: EditorState, prose = languageProse(state)) =>
  wordsIn(state, prose)
    .map(({ text }) => text)
    .join(' ');

const comments = StreamLanguage.define({
  name: 'toy',
  token(stream) {
    if (stream.match(/\/\*.*?\*\//)) return 'comment';
    if (stream.match(/"[^"]*"/)) return 'string';
    stream.next();
    return null;
  },
});

test.each([
  ['<p class="intro">Some <b>bo</b>ld text</p>', 'Some bo ld text'],
  [`<img src="fsh.png" ALT='A "big" fish' title=Carp data-title="no">`, 'big fish Carp'],
  ['<script>if (aa<bb) cc("<p>dd")</script>seen<style>pp { }</STYLE >too', 'seen too'],
  ['<!DOCTYPE html><!-- not > this --><![CDATA[nor > this]]>this', 'this'],
  ['caf&eacute; na&#239;ve it&#x2019;s hy&shy;phen one&nbsp;two &unknown; &amp;lt;', 'café naïve it’s hyphen one two'],
  ['<a href="<?php echo "xx>yy" ?>" title="Hi <?= $nm ?> there">link</a><?php echo zz ?>', 'Hi there link'],
  ['<meta content="Fresh fish" name="description"><meta name="viewport" content="width">', 'Fresh fish'],
  ['<input type="submit" value="Send"><input value="xyz" placeholder="Name">', 'Send Name'],
  ['<?php echo "?>"; strlen($x); /* ?> */ nope ?>seen', 'seen'],
  [
    '<td {{ $row->attrs }} title="Hi {{ usr }}">{% endfor %}seen<title>Some <emph>text</emph></title>',
    'Hi seen Some text',
  ],
  ['if aa < bb then <a title="x > yy">ok', 'if aa bb then yy ok'],
])('the prose of %s is "%s"', (html, words) => {
  expect(textsOf(stateOf(html), markupProse)).toBe(words);
});

test.each([
  ['See https://exmpl.org/a-bcd?q=zz, www.exmpl.org or (first-last@exmpl.org).', 'See or'],
  ['Open indx.html in /usr/shr/dcs and/or img/fsh.png', 'Open in and or'],
  ['mp3 4th snake_cse $varbl %s \\sectn _stressed_', 'stressed'],
  ["don't 'quoted' well-known end.Next", "don't quoted well known end Next"],
  ['日本語のword Größe слово', 'word Größe слово'],
  [`${'x'.repeat(250)} short`, 'short'],
])('the words of %s are "%s"', (text, words) => {
  expect(textsOf(stateOf(text))).toBe(words);
});

test.each([
  [
    'a.vue',
    '<script>/* told */ nmbr</script><p class="xx" :title="yy" alt="Fish">Hi {{ usr }} there</p>',
    'told Fish Hi there',
  ],
  [
    'a.svelte',
    '{#if aa > bb}<p on:click={() => cc > dd} class="xx" title="Hi {usr}">one{}two {ee}</p>{/if}',
    'Hi one two',
  ],
  ['a.astro', '---\nconst nmbr = "told";\n---\n<ul>{xs.map((xx) => <li>{xx}</li>)}</ul> seen', 'told seen'],
  ['a.twig', '{% for itm in itms %}one {# note #} two{% endfor %} } three { four', 'one two three four'],
])('the text of %s is prose, and its programs are not', (name, text, words) => {
  const [state, prose] = [stateOf(text, comments), proseOfKind(name)!];
  expect(textsOf(state, prose)).toBe(words);
  fc.assert(
    fc.property(fc.nat(text.length), (cut) => {
      const halves = [...wordsIn(state, prose, 0, cut), ...wordsIn(state, prose, cut, text.length)];
      expect(halves.map((word) => word.text).join(' ')).toBe(words);
    }),
    { seed: 1, numRuns: 30 },
  );
});

test('a word with entities covers them all', () => {
  const state = stateOf('<p>(&Eacute;t&eacute;)');
  const [word] = wordsIn(state, markupProse);
  expect(state.sliceDoc(word!.from, word!.to)).toBe('&Eacute;t&eacute;');
});

test('in code, comments and strings are prose, unless the language says what is', () => {
  const code = 'call /* about getName here */ other "some text"';
  expect(textsOf(stateOf(code, comments))).toBe('about here some text');
  const prose = { decodeEntities: false, ranges: () => [{ from: 0, to: 4 }] };
  expect(textsOf(stateOf(code, new LanguageSupport(comments, comments.data.of({ prose }))))).toBe('call');
});

test('a template has the prose of its markup and of its programs', () => {
  const state = stateOf('<p class="no">Text <?php call("shown") /* noted */ ?>', comments);
  expect(textsOf(state, templateProse)).toBe('Text shown noted');
});

test('after any edits, a part of a page has the words that a fresh scan of the whole finds there', () => {
  const filler = 'some words\n<i>more</i> '.repeat(500);
  const pieces = [
    '<!--',
    '-->',
    '<script>',
    '</script>',
    '<',
    'p',
    '>',
    '<a title="tip">',
    '<?',
    '?>',
    '{{',
    '}}',
    filler,
    filler,
  ];
  const piece = fc.constantFrom(...pieces, 'plain text '.repeat(2000));
  const share = fc.double({ min: 0, max: 1, noNaN: true });
  const edits = fc.array(fc.record({ at: share, insert: piece, view: share }), { minLength: 4, maxLength: 10 });
  const property = fc.property(edits, (steps) => {
    let state = stateOf(filler.repeat(3), markupMarks);
    for (const { at, insert, view } of steps) {
      state = state.update({ changes: { from: Math.floor(at * state.doc.length), insert } }).state;
      const from = Math.floor(view * state.doc.length);
      const fresh = wordsIn(stateOf(state.doc.toString()), markupProse).filter(
        (word) => word.from >= from && word.from < from + 200,
      );
      const places = (words: typeof fresh) => words.map((word) => `${word.from} ${word.text}`);
      expect(places(wordsIn(state, markupProse, from, from + 200))).toEqual(places(fresh));
    }
  });
  fc.assert(property, { seed: 8, numRuns: 25 });
});
