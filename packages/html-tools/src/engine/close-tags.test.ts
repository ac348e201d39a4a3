import { EditorState } from '@codemirror/state';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scanMarkup, type Tag } from '@shoal/xml/markup';
import { closingChange, type TagClosing } from './close-tags.js';
import { balanceBehind, scanAhead, tagAt, tagIndex, tagsNamed } from './tag-index.js';

/** Types `>` at the `‸`. */
function type(text: string, closing: TagClosing = { mode: 'html' }): string {
  const state = EditorState.create({ doc: text.replace('‸', '>') });
  return state.update({ changes: closingChange(state, text.indexOf('‸') + 1, closing) }).newDoc.toString();
}

test.each([
  ['<p‸', '<p></p>'],
  ['<DIV class="a"‸', '<DIV class="a"></div>'],
  ['<map\n  name=x‸', '<map\n  name=x></map>'],
  ['<a title="1 > 0" href="<?php echo "a>b" ?>"‸', '<a title="1 > 0" href="<?php echo "a>b" ?>"></a>'],
  ['<script‸', '<script></script>'],
  [
    "<script>a<b</script><!-- <i --><?php $a->b // it's ?><b‸",
    "<script>a<b</script><!-- <i --><?php $a->b // it's ?><b></b>",
  ],
  ['<div><div‸</div>', '<div><div></div></div>'],
  ['<li><ul><li‸</ul></li>', '<li><ul><li></li></ul></li>'],
  ['<p‸<p>next</p>', '<p></p><p>next</p>'],
  ['1 < 2 <a href="x" <b‸', '1 < 2 <a href="x" <b></b>'],
  ['<svg><linearGradient‸', '<svg><linearGradient></linearGradient>'],
  ['<clipPath‸', '<clipPath></clipPath>'],
  ['<svg><foreignObject><DIV‸', '<svg><foreignObject><DIV></div>'],
  ['<td class="x" {{ $row->id }}‸', '<td class="x" {{ $row->id }}></td>'],
  ['<textarea><!--</textarea><b‸', '<textarea><!--</textarea><b></b>'],
  ['<textarea‸ <textarea></textarea>', '<textarea></textarea> <textarea></textarea>'],
  ['<p>text</p‸</p>', '<p>text</p>'],
])('in HTML mode, %j becomes %j', (text, expected) => {
  expect(type(text)).toBe(expected);
});

test.each([
  '<br‸',
  '<BR‸',
  '<Area shape=rect‸',
  '<col‸',
  '<param‸',
  '<basefont‸',
  '<embed‸',
  '<wbr‸',
  '<p /‸',
  '<‸',
  '<3‸',
  '</p‸',
  '<!doctype html‸',
  '<!-- <p‸',
  '<!-- a > b\n<p‸ -->',
  '<![CDATA[ <p‸',
  '<?xml version="1.0"?‸',
  '<!DOCTYPE a [<!ENTITY b "<p‸',
  '<script>if (a <b && c‸',
  '<SCRIPT type="module">\nlet a = "<p‸"</SCRIPT>',
  '<style>a <b‸',
  '<a title="<b‸',
  "<a title='x‸'>",
  '<?php echo "<p‸',
  '<?php echo "?>"; /* ?> */ $a <b‸',
  "<?php $a = <<<END\nit's ?>\n<p‸",
  '<?= $a <b‸',
  '<% a <b‸',
  '<td class="x" {{ $row-‸',
  '<tr><td {{ $row-‸\n</tr>{{ $next }}',
  '<td {% if a ‸ 1 %}>',
  '<td class="{{ $a ? "b" : $c-‸',
  '{% if a <b and c ‸',
  '<textarea><b‸',
  '<title><b‸</title>',
  '<script‸write("<script>")</script>',
  '<p‸</p>',
  '<b‸bold <i>and</i> more</B>',
  '<div><div‸</div></div>',
  '<p>one<p‸two</p>',
  '<p‸>',
  '<div><div></div‸</div>',
])('in HTML mode, %j gets no end tag', (text) => {
  expect(type(text)).toBe(text.replace('‸', '>'));
});

test('XML mode closes all but "/>", with the name as typed', () => {
  const xml = { mode: 'xml', upperCase: true } as const;
  expect(['<br‸', '<svg:Näme a="1"‸', '<a/‸', '<script src="a"/><b‸'].map((text) => type(text, xml))).toEqual([
    '<br></br>',
    '<svg:Näme a="1"></svg:Näme>',
    '<a/>',
    '<script src="a"/><b></b>',
  ]);
  expect(type('<p‸', { mode: 'html', upperCase: true })).toBe('<p></P>');
});

test('SVG is closed as typed whatever case is preferred, and a title holds elements only in XML', () => {
  expect(type('<svg><g‸', { mode: 'html', upperCase: true })).toBe('<svg><g></g>');
  expect(type('<title><b‸', { mode: 'xml' })).toBe('<title><b></b>');
  expect(type('<title><b‸', { mode: 'xml', dialect: 'html' })).toBe('<title><b>');
});

test('a comment that opens, or an end tag that waits, a megabyte away still counts', () => {
  const filler = '<i>word</i> '.repeat(90_000);
  for (const text of [`<!--${filler}<p‸`, `<body‸${filler}</body>`]) expect(type(text).length).toBe(text.length);
  expect(type(`<!--${filler}--><p‸`).slice(-7)).toBe('<p></p>');
});

test('a long text is scanned ahead in steps, which later questions build on', () => {
  const state = EditorState.create({ doc: '<p>text</p>\n'.repeat(30_000), extensions: tagIndex });
  let steps = 1;
  while (scanAhead(state)) steps++;
  const [first] = state.field(tagIndex).chunks;
  expect(steps).toBeGreaterThan(2);
  expect(tagsNamed(state, 'p')).toHaveLength(60_000);
  expect(state.field(tagIndex).chunks[0]).toBe(first);
});

test('in a very long text, only the surroundings of a tag are scanned', () => {
  const filler = '<p>text</p>\n'.repeat(600_000);
  const state = EditorState.create({ doc: `${filler}<b><i></i>${filler}`, extensions: tagIndex });
  expect(scanAhead(state)).toBe(false);
  expect(closingChange(state, filler.length + 3, { mode: 'html' })).toMatchObject({ insert: '</b>' });
  expect(closingChange(state, filler.length + 6, { mode: 'html' })).toEqual([]);
  expect(state.field(tagIndex).chunks.length).toBeLessThan(150);
});

test('after any edits, the index answers as a scan of the whole text does', () => {
  const pieces = [
    '<p>',
    '</p>',
    '<P a="',
    '"',
    "'",
    '<!--',
    '-->',
    '<?php ',
    '?>',
    '<script>',
    '{{',
    '}}',
    '</script>',
    '<',
    '>',
    '/',
    '\n',
  ];
  const piece = fc.oneof(
    fc.constantFrom(...pieces),
    fc.constant('<p>text</p> '.repeat(400)),
    fc.constant('x'.repeat(9000)),
  );
  const text = fc.array(piece, { maxLength: 20, size: 'max' }).map((parts) => parts.join(''));
  const edit = fc.tuple(fc.nat(), fc.constantFrom(0, 1, 5, 9000), piece);
  fc.assert(
    fc.property(text, fc.array(edit, { minLength: 3 }), (doc, edits) => {
      let state = EditorState.create({ doc, extensions: tagIndex });
      for (const [place, length, insert] of edits) {
        const from = (place * 7919) % (state.doc.length + 1);
        state = state.update({ changes: { from, to: Math.min(from + length, state.doc.length), insert } }).state;
        const all: Tag[] = [];
        scanMarkup(state.doc.toString(), { tag: (tag) => all.push(tag) });
        const paragraphs = all.filter(({ name }) => name.toLowerCase() === 'p');
        expect(
          tagsNamed(state, 'p')
            .map(({ to }) => to)
            .join(),
        ).toBe(paragraphs.map(({ to }) => to).join());
        const tag = all[place % all.length];
        if (!tag) continue;
        expect(tagAt(state, tag.from)).toEqual(tag);
        expect(balanceBehind(state, tag)).toEqual(balanceBehind(EditorState.create({ doc: state.doc }), tag));
      }
    }),
    { seed: 6, numRuns: 30 },
  );
});
