import { readdirSync } from 'node:fs';
import { spansOf } from '@shoal/highlight';
import { expect, test } from 'vitest';
import { ownFolder } from '../test/definitions.js';
import * as shipped from './definitions.js';

test('each definition that comes with the package is exported, and finds its includes', () => {
  const files = readdirSync(ownFolder).filter((file) => file.endsWith('.bflang2'));
  const names = Object.entries(shipped).map(([name, make]) => make() && `${name}.bflang2`);
  expect(names.sort()).toEqual(files.sort());
});

test('the HTML definition highlights the CSS and the JavaScript that it includes', () => {
  const text = '<style>/* a */</style><script>"b"</script>';
  const spans = spansOf(shipped.html().language.parser.parse(text));
  const styled = (name: string) =>
    spans.filter(({ style }) => style?.includes(name)).map(({ from, to }) => text.slice(from, to));
  expect([styled('comment'), styled('string')]).toEqual([['/* a */'], ['"b"']]);
});

test.each(Object.entries({ HTML: shipped.html, PHP: shipped.php }))(
  'in %s, a quote that is left open reaches only to the next one',
  (_, make) => {
    const text = '<a title="b</a><p id="c">d<i class="e">';
    const strings = spansOf(make().language.parser.parse(text)).filter(({ style }) => style?.includes('string'));
    expect(strings.map(({ from, to }) => text.slice(from, to))).toEqual(['"b</a><p id="', '"e"']);
  },
);
