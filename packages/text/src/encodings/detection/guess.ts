import { standardDecoder } from '#standard-decoder';
import { detectAll } from 'jschardet';
import { encodingOfLabel } from '../labels.js';

const western = 'windows-1252';
/** By the detector's names. Rarer encodings are left out, since each would take some files from a common one. */
const latin = ['cp1252', 'cp1250', 'iso8859-2', 'cp1254', 'cp1257'];
const otherAlphabets = [
  'cp1251',
  'koi8-r',
  'koi8-u',
  'cp866',
  'iso8859-5',
  'cp1253',
  'iso8859-7',
  'cp1255',
  'cp1256',
  'cp874',
];
const eastAsian = ['cp932', 'euc_jis_2004', 'gb18030', 'big5hkscs', 'cp949'];
/** GBK is the usual name, and is read as GB18030 is. */
const ownNames: Readonly<Record<string, string>> = { gb18030: 'gbk', euc_jis_2004: 'euc-jp' };

/** How much surer than of Windows-1252 the detector has to be. `npm run bench -- charsets` shows what comes of it. */
const leadNeeded = (encoding: string): number => (encoding === 'windows-1257' ? 1.4 : 1.1);

const encodingOf = (name: string): string | undefined => ownNames[name.toLowerCase()] ?? encodingOfLabel(name);
const isAmong = (names: readonly string[], encoding: string): boolean => names.map(encodingOf).includes(encoding);
const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

/** The detector goes by pairs of bytes, and takes a few Western accents and signs for almost anything. */
function makesWords(sample: Uint8Array, encoding: string): boolean {
  const text = standardDecoder(encoding).decode(sample);
  if (isAmong(latin, encoding)) {
    const asWestern = standardDecoder(western).decode(sample);
    const lettersInWords = [...text.matchAll(/(?<=[a-z])[^\p{ASCII}\P{L}]|[^\p{ASCII}\P{L}](?=[a-z])/giu)];
    return lettersInWords.filter(({ 0: letter, index }) => letter !== asWestern[index]).length >= 2;
  }
  // One letter over and over is a row of dashes or dots.
  const pairs = count(text, /([^\p{Script=Latin}\P{L}])(?!\1)(?=[^\p{Script=Latin}\P{L}]|\p{M})/gu);
  const mixedPairs = count(text, /[a-z][^\p{Script=Latin}\P{L}]|[^\p{Script=Latin}\P{L}][a-z]/giu);
  // Chinese, Japanese and Korean put no space around a Latin word.
  return isAmong(eastAsian, encoding) ? pairs > mixedPairs / 4 : pairs > 1 && pairs > mixedPairs;
}

/** The encoding that a sample looks to be in. In doubt it is Windows-1252, which most such files are in. */
export function guessEncoding(sample: Uint8Array): string {
  const detectEncodings = [...latin, ...otherAlphabets, ...eastAsian];
  const ranking = detectAll(sample, { detectEncodings, minimumThreshold: 0 }).map(({ encoding, confidence }) => ({
    encoding: encodingOf(encoding ?? ''),
    confidence,
  }));
  const ofWestern = ranking.find(({ encoding }) => encoding === western)?.confidence ?? 0;
  const best = ranking.find(
    ({ encoding, confidence }) =>
      encoding && confidence > ofWestern * leadNeeded(encoding) && makesWords(sample, encoding),
  );
  return best?.encoding ?? western;
}
