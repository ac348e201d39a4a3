import { EditorState } from '@codemirror/state';
import { expect, test } from 'vitest';
import { colorAtCursor } from '../../plugin/cursor-targets.js';
import { anchor, image, picture } from './built-in.js';
import { elementForm } from './element-form.js';

const style = { lowerCase: true, xhtml: false, deprecated: false } as any;
const layoutOf = (dialog) =>
  Object.entries(elementForm(dialog, style).fields)
    .map(([name, { folded }]) => (folded ? `(${name})` : name))
    .join(' ');

test('a dialog leads with what a page needs today, and folds events and obsolete attributes away', () => {
  expect(layoutOf(anchor)).toMatch(
    /^href target rel title download class id style lang \$custom \(onclick\).* \(name\)$/,
  );
  expect(layoutOf(image)).toMatch(
    /^src alt width height loading .* \(border\) \(hspace\) \(vspace\) \(name\) \(align\)$/,
  );
});

test('a picture has its source before its image', () => {
  const values = {
    src: 'a.jpg',
    alt: '',
    width: '',
    height: '',
    loading: 'lazy',
    srcset: 'a.avif',
    type: 'image/avif',
    media: '',
  };
  expect(picture({ style } as any).write(values).before).toBe(
    '<picture>\n\t<source srcset="a.avif" type="image/avif">\n\t<img src="a.jpg" alt="" loading="lazy">\n</picture>',
  );
});

test.each([
  ['color: #036;', '#036'],
  ['color: #00336680;', '#00336680'],
  ['color: #03666;', undefined],
  [' href="#bed"', undefined],
])('the colour in %j is %s', (doc, color) => {
  expect(colorAtCursor(EditorState.create({ doc, selection: { anchor: 9 } }))?.text).toBe(color);
});
