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
  ['PK\0\0\0\0 archive of something else', '1\nfish\n', 'xx.aff:1:1: this is not a text file'],
])('a broken dictionary is refused with its place (%#)', async (aff, dic, message) => {
  await expect(spellerOf(dictionary(aff, dic))).rejects.toThrow(message);
});

test.each([
  ['UTF-8', 'iso-8859-1', 'xx.dic:3: the .aff file says UTF-8 (SET), but the words are read as windows-1252'],
  ['ISO8859-1', 'utf-8', 'xx.dic:3: the .aff file says ISO8859-1 (SET), but the words are read as utf-8'],
])('a dictionary that declares %s and was saved as %s works, with a warning', async (declared, encoding, message) => {
  const words = '4\nfish/A\nfür\nüber\nschön\n';
  const { isCorrect, warnings } = await spellerOf(dictionary(`SET ${declared}\n`, words, encoding));
  expect(['fish', 'für', 'schön', 'schon'].map(isCorrect)).toEqual([true, true, true, false]);
  expect(warnings).toEqual([message]);
});

test.each([
  ['SFX A Y 3\nSFX A 0 s .', 'xx.aff:2: the table SFX A counts 3 rules, but has 1'],
  ['SFX A Y 1\nSFT A 0 s .', 'xx.aff:3: "SFT" is read as SFX'],
  ['SFX A Y 1\noops\nSFX A 0 s .\nSFX A', 'xx.aff:3: this is no rule of the table SFX A (and 1 more)'],
  ['SFX A Y 1\n# A remark\n\nSFX A 0 s .', undefined],
])('a checker warns of the first faulty line of an affix file, and works (%#)', async (table, message) => {
  const warnings: string[] = [];
  const checker = createChecker(dictionary(`SET UTF-8\n${table}\n`, '1\nwalk/A\n'), (it) => warnings.push(it));
  onTestFinished(checker.dispose);
  expect(await checker.suggest('walkss')).toContain('walks');
  expect(warnings).toEqual(message ? [message] : []);
});

test('a word that is not in UTF-8 is named by its line, however late, and a flag is not', async () => {
  const words = `1\nfish/é\n${'walk\n'.repeat(20_000)}naïve\n`;
  const { warnings } = await spellerOf(dictionary('SET UTF-8\n', words, 'iso-8859-1'));
  expect(warnings).toEqual(['xx.dic:20003: this word is not in UTF-8, and is left out']);
});

test.each([
  ['a mistyped keyword', 'SFX A Y 2\nSFX A 0 s .\nSFT A 0 ed .'],
  ['a stray line', 'SFX A Y 2\nSFX A 0 s .\noops\nSFX A 0 ed .'],
  ['a rule of another table', 'SFX A Y 3\nSFX A 0 s .\nSFX C 0 x .\nSFX A 0 ed .'],
  ['a rule that is cut short', 'SFX A Y 3\nSFX A 0 s .\nSFX A\nSFX A 0 ed .'],
  ['too high a count', 'SFX A Y 5\nSFX A 0 s .\nSFX A 0 ed .'],
  ['too low a count', 'SFX A Y 1\nSFX A 0 s .\nSFX A 0 ed .'],
])('%s in an affix table costs no other rule', async (_, table) => {
  const aff = `SET ISO8859-2\n${table}\nPFX ż Y 1\nPFX ż 0 że .\n`;
  const { isCorrect } = await spellerOf(dictionary(aff, '1\nwalk/Aż\n', 'iso-8859-2'));
  expect(['walks', 'walked', 'żewalk', 'walkx'].map(isCorrect)).toEqual([true, true, true, false]);
});

test.each([
  ['UTF-8', 'iso-8859-1'],
  ['ISO8859-1', 'utf-8'],
])('a dictionary in %s works although one of its words is in %s', async (declared, encoding) => {
  const { isCorrect, warnings } = await spellerOf(dictionary(`SET ${declared}\n`, '3\nwalk\nnaïve\ntalk\n', encoding));
  expect(['walk', 'talk', 'tlak'].map(isCorrect)).toEqual([true, true, false]);
  expect(warnings).toEqual([`xx.dic:3: this word is not in ${declared}, and is left out`]);
});

test('a letter that NFC splits is found in one piece, and accents are joined to their letters', async () => {
  const [bengali, hindi] = ['বা\u09dcি', '\u095bरा'];
  const { isCorrect, suggest } = await spellerOf(dictionary('SET UTF-8\n', `3\n${bengali}\n${hindi}\ncafé\n`));
  expect([bengali, hindi, 'cafe\u0301', 'বা\u09dc'].map(isCorrect)).toEqual([true, true, true, false]);
  expect(suggest(`${bengali}ক`)).toContain(bengali);
});

test.each([
  ['UTF-8', '·', 'una col·lecció', 'una· col·lecció ·una col·lecio', ['col·lecio']],
  ['ISO8859-1', '·', 'col·lecció', 'col·lecció', []],
  ['UTF-8', ':-.', 'TV:n se t.ex. e-post', 'se: TV:n: t.ex. e-post: se.TV:n TV:x fel:', ['TV:x', 'fel']],
  ['UTF-8', '\u200d', 'ශ්\u200dරී അവന്\u200d', 'ශ්\u200dරී അവന്\u200d. അവന്', ['അവന്']],
  ['UTF-8', "]^\\'", "po' ab^cd", "po' ab^cd po", ['po']],
])('in %s, the WORDCHARS %s can be part of a word', async (encoding, characters, words, doc, expected) => {
  const aff = `SET ${encoding}\nWORDCHARS ${characters}\n`;
  const checker = createChecker(dictionary(aff, `9\n${words.replaceAll(' ', '\n')}\n`, encoding));
  onTestFinished(checker.dispose);
  const state = EditorState.create({ doc });
  const wrong = await checker.misspelled(wordsIn(state, languageProse(state), 0, doc.length, checker.wordCharacters));
  expect(wrong.map(({ text }) => text)).toEqual(expected);
});

test('German compounds and abbreviations are right, and wrong ones are not', async ({ skip }) => {
  const path = '/usr/share/hunspell/de_DE';
  if (!existsSync(`${path}.dic`)) skip('hunspell-de-de is not installed');
  const checker = createChecker({ path, aff: readFileSync(`${path}.aff`), dic: readFileSync(`${path}.dic`) });
  onTestFinished(checker.dispose);
  const doc =
    'Donaudampfschiff, Haustürschlüssel, Arbeits- und Straßenbahnhaltestelle usw. Haustürschlüsel Arbeitzimmer';
  const state = EditorState.create({ doc });
  const wrong = await checker.misspelled(wordsIn(state, languageProse(state), 0, doc.length, checker.wordCharacters));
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
