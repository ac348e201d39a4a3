import fc from 'fast-check';
import { expect, test } from 'vitest';
import { linkTo, pathOfLink } from './links.js';

test.each([
  ['/site/img/a.png', '/site/index.html', 'img/a.png'],
  ['/site/img/a.png', '/site/en/old/index.html', '../../img/a.png'],
  ['/site/a b#1 (ü)&.png', undefined, '/site/a%20b%231%20%28%C3%BC%29%26.png'],
  ['/site/http:a.png', '/site/index.html', 'http%3Aa.png'],
  ['C:/site/a.png', 'C:/site/index.html', 'a.png'],
  ['D:/a.png', 'C:/site/index.html', 'file:///D:/a.png'],
])('%s is reached from %s as %s', (path, page, link) => {
  expect(linkTo(path, page)).toBe(link);
  expect(pathOfLink(link, page)).toBe(path);
});

test('a link leads back to its file, whatever the names', () => {
  const name = fc.oneof(fc.constant('a'), fc.string({ minLength: 1 })).filter((text) => !/\/|^\.\.?$|^.:$/.test(text));
  const path = fc.array(name, { minLength: 1, maxLength: 4 }).map((names) => `/${names.join('/')}`);
  const property = fc.property(path, path, (file, page) => pathOfLink(linkTo(file, page), page) === file);
  expect(fc.check(property, { seed: 1 }).counterexample).toBeNull();
});

test('a link to another host, or a relative one with no page, leads to no file', () => {
  for (const link of ['https://example.org/a.png', '//example.org/a.png', '%zz']) {
    expect(pathOfLink(link, '/site/index.html')).toBeUndefined();
  }
  expect(pathOfLink('a.png')).toBeUndefined();
});
