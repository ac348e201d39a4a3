import { existsSync, readFileSync } from 'node:fs';
import { EditorState } from '@codemirror/state';
import { encodeText } from '@shoal/text';
import { expect, onTestFinished, test } from 'vitest';
import { createChecker, languageProse, wordsIn } from '../../index.js';
import type { Dictionary } from './dictionary.js';
import { hunspellBinary } from './embedded.js';
import { createSpeller } from './speller.js';

const spellerOf = async (dictionary: Dictionary) => createSpeller(dictionary, await hunspellBinary());

const dictionary = (aff: string, dic: string, encoding = 'utf-8', byteOrderMark = false) => ({
  path: 'xx',
  aff: encodeText(aff, { encoding, byteOrderMark }),
  dic: encodeText(dic, { encoding, byteOrderMark }),
});

test.each([
  ['UTF-8', 'utf-8', 'żółw'],
  ['ISO8859-2', 'iso-8859-2', 'żółw'],
  ['ISO8859-15', 'iso-8859-15', 'œuvre'],
  ['KOI8-R', 'koi8-r', 'рыба'],
  ['microsoft-cp1251', 'windows-1251', 'рыба'],
])('a dictionary in %s checks and suggests', async (declared, encoding, word) => {
  const aff = `SET ${declared}\nTRY ${word}\nSFX A Y 1\nSFX A 0 s .\n`;
  const { isCorrect, suggest } = await spellerOf(dictionary(aff, `1\n${word}/A\n`, encoding));
  expect([word, `${word}s`, word.toUpperCase(), word.slice(1), '魚'].map(isCorrect)).toEqual([
    true,
    true,
    true,
    false,
    false,
  ]);
  expect(suggest(word.slice(1))).toContain(word);
});

test.each(['utf-8', 'utf-16le'])('a dictionary saved by a Windows editor as %s still works', async (encoding) => {
  const { isCorrect } = await spellerOf(dictionary('SET UTF-8\r\n', '\r\n1\r\nfür\r\n', encoding, true));
  expect(['für', 'fur'].map(isCorrect)).toEqual([true, false]);
});

test.each([
  ['SET UTF-8\n', 'fish\n', 'xx.dic:1:1: the first line must be the number of words'],
  ['SET UTF-8\n', '', 'xx.dic:1:1: the first line must be the number of words'],
  ['# rules\nSET KLINGON\n', '1\nfish\n', 'xx.aff:2:1: the encoding "KLINGON" is not supported'],
  ['\nSFX A Y 3\nSFX A 0 s .\n', '1\nfish\n', 'xx.aff:2:1: the table SFX A lacks 2 of its rules'],
  ['PK\0\0\0\0 archive of something else', '1\nfish\n', 'xx.aff:1:1: this is not a text file'],
])('a broken dictionary is refused with its place (%#)', async (aff, dic, message) => {
  await expect(spellerOf(dictionary(aff, dic))).rejects.toThrow(message);
});

test.each([
  ['UTF-8', 'iso-8859-1', 'xx.dic:3:2: the words are not in UTF-8, but the encoding of the .aff file (SET) is UTF-8'],
  ['ISO8859-1', 'utf-8', 'xx.dic:3:2: the words are in UTF-8, but the encoding of the .aff file (SET) is ISO8859-1'],
])('a dictionary that declares %s and was saved as %s is refused', async (declared, encoding, message) => {
  await expect(spellerOf(dictionary(`SET ${declared}\n`, '2\nfish/A\nfür\n', encoding))).rejects.toThrow(message);
});

test('German compounds and abbreviations are right, and wrong ones are not', async ({ skip }) => {
  const path = '/usr/share/hunspell/de_DE';
  if (!existsSync(`${path}.dic`)) skip('hunspell-de-de is not installed');
  const checker = createChecker({ path, aff: readFileSync(`${path}.aff`), dic: readFileSync(`${path}.dic`) });
  onTestFinished(checker.dispose);
  const doc =
    'Donaudampfschiff, Haustürschlüssel, Arbeits- und Straßenbahnhaltestelle usw. Haustürschlüsel Arbeitzimmer';
  const state = EditorState.create({ doc });
  const wrong = await checker.misspelled(wordsIn(state, languageProse(state)));
  expect(wrong.map(({ text }) => text)).toEqual(['Haustürschlüsel', 'Arbeitzimmer']);
  expect(await checker.suggest('Haustürschlüsel')).toContain('Haustürschlüssel');
});

test('a file in UTF-16 whose words its declared encoding cannot hold is named', async () => {
  await expect(spellerOf(dictionary('SET ISO8859-1\n', '1\nżółw\n', 'utf-16le', true))).rejects.toThrow(
    'xx.dic:1:1: the file is in UTF-16, but its SET is ISO8859-1: Latin-1 cannot hold "ż" at line 2, column 1',
  );
});

test('a checker that is disposed of while its data loads starts no worker', async () => {
  const checker = createChecker();
  checker.dispose();
  await expect(checker.ready).rejects.toMatchObject({ name: 'AbortError' });
});
