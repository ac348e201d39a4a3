import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  bytesOfName,
  decodeText,
  encodeText,
  encodings,
  looksBinary,
  nameOfBytes,
  percentDecode,
  percentEncode,
  placeAt,
  readableText,
} from '../index.js';

const bytes = (...parts: (string | number)[]) =>
  Uint8Array.from(parts.flatMap((part) => (typeof part === 'string' ? [...Buffer.from(part)] : [part])));

test.each([undefined, ...Object.keys(encodings)])('any bytes read as %s are written back unchanged', (encoding) => {
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 60, size: 'max' }), (original) => {
      const decoded = decodeText(original, encoding);
      expect(encodeText(decoded.text, decoded)).toEqual(original);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test.each([
  ['utf-8', bytes('café €'), 'café €'],
  ['utf-8', bytes(0xef, 0xbb, 0xbf, 'a'), 'a'],
  ['utf-8', bytes('né ', 0xff, ' né'), 'né \udcff né'],
  ['utf-16le', bytes(0xff, 0xfe, 0xe9, 0), 'é'],
  ['utf-16be', bytes(0, 'a', 0, 'b'), 'ab'],
  ['windows-1252', bytes('caf', 0xe9, ' ', 0x80), 'café €'],
  ['iso-8859-1', bytes('charset=ISO-8859-1 ', 0xe9), 'charset=ISO-8859-1 é'],
  ['windows-1251', bytes('charset="windows-1251" ', 0xe4, 0xe0), 'charset="windows-1251" да'],
  ['shift_jis', bytes(0x82, 0xb1, 0x82, 0xf1, 0x93, 0xfa), 'こん日'],
])('%s is detected', (encoding, input, text) => {
  expect(decodeText(input)).toMatchObject({ encoding, text });
});

test('a character with two Shift-JIS spellings keeps the one that the file chose', () => {
  const decoded = decodeText(bytes(0x87, 0x90), 'shift_jis');
  expect(decoded.text).toBe('≒');
  expect(encodeText(`a${decoded.text}`, decoded)).toEqual(bytes('a', 0x87, 0x90));
});

test('a character that does not fit is refused with its place', () => {
  expect(() => encodeText('a\nb€', { encoding: 'latin1' })).toThrow('Latin-1 cannot hold "€" at line 2, column 2');
});

test('zero bytes mean binary, except in UTF-16', () => {
  expect(looksBinary(bytes(0x89, 'PNG', 0, 0, 0, 13))).toBe(true);
  expect(looksBinary(bytes('a', 0, 'b', 0))).toBe(false);
});

test('every kind of line end counts as one', () => {
  expect(readableText(bytes('a\r\nb\rc\n'))).toBe('a\nb\nc\n');
  expect(placeAt('a\r\nb\rc\nde', 8)).toEqual({ line: 4, column: 2 });
});

test.each([
  ['euc-kr', '똠', [0x8c, 0x63]],
  ['big5', '\u{27267}', [0x87, 0x45]],
  ['shift_jis', '纊', [0xfa, 0x5c]],
  ['gb18030', '€ß😀', [0xa2, 0xe3, 0x81, 0x30, 0x89, 0x38, 0x94, 0x39, 0xfc, 0x36]],
])('%s has %s where the Encoding Standard has it', (encoding, text, codes) => {
  expect([decodeText(bytes(...codes), encoding).text, encodeText(text, { encoding })]).toEqual([text, bytes(...codes)]);
});

test.each([
  ['euc-jp', '丂', [0x8f, 0xb0, 0xa1]],
  ['gbk', '😀', [0x94, 0x39, 0xfc, 0x36]],
])('%s reads %s, which it would not write, and writes it back', (encoding, text, codes) => {
  const decoded = decodeText(bytes(...codes), encoding);
  expect([decoded.text, encodeText(text, decoded)]).toEqual([text, bytes(...codes)]);
});

test('any bytes make a name that gives them back, and no escape stands for a slash', () => {
  const property = fc.property(fc.uint8Array(), (name) => {
    expect(bytesOfName(percentDecode(percentEncode(nameOfBytes(name))))).toEqual(name);
  });
  fc.assert(property, { seed: 1, examples: [[bytes(0xef, 0xbb, 0xbf, 'a')]] });
  expect(bytesOfName('\udc2f')).toEqual(bytes('\ufffd'));
});
