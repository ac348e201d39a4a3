import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { declaredEncoding, decodeFile, decodeText, encodeText } from '../../index.js';

describe('a declaration', () => {
  const meta = '<meta charset="koi8-r">';
  test.each([
    ['a title', `<title>Coding club: spring</title>${meta}`],
    ['a comment', `<!-- <meta charset="big5"> -->${meta}`],
    ['the shortest comment', `<!-->${meta}`],
    ['another tag', `<script charset="big5" src="a.js"></script>${meta}`],
    ['an attribute', `<a title='> <meta charset="big5">'>${meta}`],
    ['a script', `<script>write('<meta charset="big5">')</script>${meta}`],
    ['PHP', `<?php $a->b('<meta charset="big5">'); ?>${meta}`],
    ['a description', `<meta name="description" content="charset=big5">${meta}`],
    ['an unknown label', `<meta charset="bogus">${meta}`],
    ['the XML declaration of a page', `<?xml version="1.0" encoding="big5"?><html>${meta}`],
    ['a long comment', `<!--${' licence'.repeat(1000)}-->${meta}`],
  ])('is found after %s', (_, text) => {
    const { encoding, from, to } = declaredEncoding(text)!;
    expect([encoding, text.slice(from, to)]).toEqual(['koi8-r', 'koi8-r']);
  });

  test.each([
    ['<META CONTENT="text/html; Charset = \'cp1251\'" HTTP-EQUIV=content-type>', 'windows-1251'],
    ['<meta/charset=l2 charset=big5>', 'iso-8859-2'],
    ['<meta charset=" ks_c_5601-1987 ">', 'euc-kr'],
    ['<meta charset=x-user-defined>', 'windows-1252'],
    ['<meta charset=ISO_8859-16>', 'iso-8859-16'],
    ['<?xml version="1.0" encoding="MacCyrillic"?><note/>', 'x-mac-cyrillic'],
    ['<?xml version="1.0" encoding="big5"?><feed><meta charset="gbk"/>', 'big5'],
    ['@charset "tis-620";', 'windows-874'],
    ['#!/usr/bin/python\r\n# -*- coding: cp932 -*-', 'shift_jis'],
    ['# vim: set fileencoding=latin-1 :', 'iso-8859-1'],
    [';; coding: iso-latin-2-dos', 'iso-8859-2'],
    ['# Transcoding: big5', undefined],
    ['open(name, encoding="big5")', undefined],
    [`const page = '${meta}';`, undefined],
    ['<p>Use charset=big5 here', undefined],
  ])('in %j is %s', (text, encoding) => {
    expect(declaredEncoding(text)?.encoding).toBe(encoding);
  });

  test('counts after text only in a file that is named as a page', () => {
    expect(['a.html', 'a.md'].map((name) => declaredEncoding(`---\n${meta}`, name)?.encoding)).toEqual([
      'koi8-r',
      undefined,
    ]);
  });

  test('is never taken from a comment, whatever is around it', () => {
    const pieces = fc.array(
      fc.constantFrom('<p>', '<a b="c">', '</a>', 'coding: gbk ', '<!doctype html>', '\n', '<!---->'),
    );
    const property = fc.property(pieces, pieces, (before, after) => {
      const text = `<html>${before.join('')}<!-- <meta charset=big5> -->${after.join('')}${meta}`;
      expect(declaredEncoding(text)?.encoding).toBe('koi8-r');
    });
    fc.assert(property, { seed: 1 });
  });

  test('sets the encoding of ASCII, but not of valid UTF-8, and UTF-16 cannot be declared', () => {
    const encodingOf = (text: string) => decodeText(encodeText(text)).encoding;
    expect([meta, `${meta}é`, '<meta charset=utf-16>'].map(encodingOf)).toEqual(['koi8-r', 'utf-8', 'utf-8']);
  });

  test('may be the header that a script sends', () => {
    const text = `<?php header('Content-Type: text/html; charset=koi8-r'); ?><p>да`;
    expect(decodeText(encodeText(text, { encoding: 'koi8-r' })).text).toBe(text);
  });
});

test.each([
  ['gbk', '周末我们打算去城外的山上走一走。'],
  ['big5', '我們週末打算去城外的山上走一走。'],
  ['euc-kr', '오늘 점심은 무엇을 먹을까요?'],
  ['shift_jis', '今日は天気がいいですね。'],
  ['euc-jp', '今日は天気がいいですね。'],
  ['windows-1251', 'Встречаемся в среду после уроков.'],
  ['koi8-r', 'Встречаемся в среду после уроков.'],
  ['windows-1255', 'החנות סגורה היום'],
  ['windows-1250', 'Sklep jest dziś zamknięty, więc proszę przyjść jutro. Będą świeże bułki.'],
  ['windows-1252', '«Été» à Noël'],
  ['windows-1252', 'Größe: 5 µm ± 2 °C'],
  ['windows-1252', 'Jürgen Müller, José Ibáñez'],
  ['windows-1252', '••• ——— »»» ©©©'],
  ['windows-1252', 'não são ações'],
])('%s is told by the look of %s', async (encoding, text) => {
  expect(await decodeFile(encodeText(text, { encoding }))).toMatchObject({ encoding, text });
});
