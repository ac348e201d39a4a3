import { snippet } from '@codemirror/autocomplete';
import { EditorState, type StateCommand, type TransactionSpec } from '@codemirror/state';
import { expect, test } from 'vitest';
import { goToOtherEnd, removeElement, selectElement } from '../elements.js';
import { renameTags } from '../rename-tags.js';
import { expandAbbreviation, rangeToWrap, wrapped } from './emmet.js';

/** A text with the cursor at its `‸`, or a selection between two. */
function editorOf(marked: string) {
  const [anchor, head] = [marked.indexOf('‸'), Math.max(marked.indexOf('‸'), marked.lastIndexOf('‸') - 1)];
  const doc = marked.replaceAll('‸', '');
  const editor = {
    state: EditorState.create({ doc, selection: { anchor, head }, extensions: renameTags(() => 'html') }),
    dispatch: (spec: TransactionSpec & { state?: EditorState }) =>
      void (editor.state = spec.state ?? editor.state.update(spec).state),
    get text() {
      const { from, to } = editor.state.selection.main;
      return [
        editor.state.sliceDoc(0, from),
        ...(from < to ? [editor.state.sliceDoc(from, to)] : []),
        editor.state.sliceDoc(to),
      ].join('‸');
    },
  };
  return editor;
}

function after(marked: string, ...commands: StateCommand[]): string {
  const editor = editorOf(marked);
  for (const command of commands) command(editor);
  return editor.text;
}

test.each([
  ['html', '  ul>li*2‸', '  <ul>\n    <li>‸</li>\n    <li></li>\n  </ul>'],
  ['html', '<div>\ntable‸\n</div>', '<div>\n<table>‸</table>\n</div>'],
  ['html', '<li>a.b[title=c‸]</li>', '<li><a href="‸" class="b" title="c"></a></li>'],
  ['html', '<?php f() ?>\n.note‸', '<?php f() ?>\n<div class="note">‸</div>'],
  ['html', '<p>See b{this}‸', '<p>See <b>this</b>‸'],
  ['xhtml', 'br‸', '<br />‸'],
  ['html', '<style>p { m10‸ }</style>', '<style>p { margin: 10px;‸ }</style>'],
  ['html', '<p style="top: 0; df‸">', '<p style="top: 0; display: flex;‸">'],
  ['css', '@media print { p {\np10-20‸\n} }', '@media print { p {\npadding: 10px 20px;‸\n} }'],
] as const)('in %s, Tab expands %j', (syntax, text, expected) => {
  expect(after(text, expandAbbreviation(syntax))).toBe(expected);
});

test.each([
  ...[
    '<p>Lay the table‸',
    '<p>table‸</p>',
    '<p>Lay the\ntable‸',
    'hello‸',
    'Table‸',
    'table‸ cloth',
    '<p>i.e‸',
    'main.css‸',
    'end.‸',
    'a.‸',
    '#1‸',
    'well-known‸',
    '(a)‸',
    '<p>Go!‸',
    'and/or‸',
    'time:‸',
  ].map((text) => ['html', text] as const),
  ...['<p>‸', '<a div‸>', '<!--\ndiv‸\n-->', '<script>\ndiv‸\n</script>', '<?php\ndiv‸\n?>', '<p title="m10‸">'].map(
    (text) => ['html', text] as const,
  ),
  ...['h1‸', '@media print { h1‸ }', 'p { color: red‸ }', 'p { /* a; m10‸\n */ }', 'p { a:hover‸ }', 'p { qqq‸ }'].map(
    (text) => ['css', text] as const,
  ),
])('in %s, Tab leaves %j alone', (syntax, text) => {
  expect(after(text, expandAbbreviation(syntax))).toBe(text);
});

test('a slip in a count cannot hang the editor', () => {
  expect(after('li*99999999‸', expandAbbreviation('html')).split('<li>').length).toBe(1001);
});

test.each([
  ['‸one\ntwo‸', 'ul>li*', '<ul>\n  <li>one</li>\n  <li>two</li>\n</ul>'],
  ['<p>‸${a} #{b} \\{ $# <?= $c ?>‸</p>', 'b', '<p><b>${a} #{b} \\{ $# <?= $c ?></b></p>'],
  ['<p>o‸ne</p>', 'em', '<p><em>one</em></p>'],
  ['  <‸p>\n    one\n  </p>', 'div', '  <div>\n    <p>\n      one\n    </p>\n  </div>'],
])('%j is wrapped with %s', (text, abbreviation, expected) => {
  const editor = editorOf(text);
  const range = rangeToWrap(editor.state, 'html');
  snippet(wrapped(editor.state, range, abbreviation, 'html').template)(editor, null, range.from, range.to);
  expect(editor.state.doc.toString()).toBe(expected);
});

const long = '<div>a</div>'.repeat(3000);

test.each([
  ['<div‸ id="a"><div></div></div>', '⌫⌫⌫nav', '<nav‸ id="a"><div></div></nav>'],
  ['<b><i></i></b‸>', '⌫strong', '<strong><i></i></strong‸>'],
  ['<‸b‸></b>', 'br⌫⌫i class', '<i class‸></i>'],
  ['<div><div‸></div>', 'x', '<div><divx‸></div>'],
  ['<li><ul><li‸></ul></li>', 'x', '<li><ul><lix‸></ul></li>'],
  ['<p‸><?php echo "</p>" ?><!-- </p> --></p>', 're', '<pre‸><?php echo "</p>" ?><!-- </p> --></pre>'],
  ['<!-- <b‸></b> -->', 'x', '<!-- <bx‸></b> -->'],
  [`<div‸>${long}</div>`, 'x', `<divx‸>${long}</divx>`],
  [`<div>${long}</div‸>`, 'x', `<divx>${long}</divx‸>`],
])('changing a name changes its partner, and nothing else (%#)', (text, keys, expected) => {
  const editor = editorOf(text);
  for (const key of keys) {
    const { head } = editor.state.selection.main;
    if (key === '⌫') editor.dispatch({ changes: { from: head - 1, to: head }, userEvent: 'delete.backward' });
    else editor.dispatch({ ...editor.state.replaceSelection(key), userEvent: 'input.type' });
  }
  expect(editor.text).toBe(expected);
});

test('an element is selected, left for its other end, and removed', () => {
  const [select, otherEnd] = [selectElement('html'), goToOtherEnd('html')];
  expect(after('<p><b>a‸</b><br></p>', select)).toBe('<p>‸<b>a</b>‸<br></p>');
  expect(after('<p><b>a‸</b><br></p>', select, select)).toBe('‸<p><b>a</b><br></p>‸');
  expect(after('<ul><li>‸a\n<li>b</ul>', select)).toBe('<ul>‸<li>a‸\n<li>b</ul>');
  expect(after('<p‸><b></b></p>', otherEnd)).toBe('<p><b></b>‸</p>');
  expect(after('<p‸><b></b></p>', otherEnd, otherEnd)).toBe('‸<p><b></b></p>');
  expect(after('a\n  <p>b‸</p>\nc', removeElement('html', false))).toBe('a\n‸c');
  expect(after('<p>a <b>b‸</b></p>', removeElement('html', true))).toBe('<p>a b‸</p>');
});
