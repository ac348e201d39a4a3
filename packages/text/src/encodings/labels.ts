import { standardDecoder } from '#standard-decoder';

/** The encodings to offer, with their usual names. */
export const encodings: Readonly<Record<string, string>> = {
  'utf-8': 'UTF-8',
  'utf-16le': 'UTF-16 LE',
  'utf-16be': 'UTF-16 BE',
  'iso-8859-1': 'Latin-1',
  'iso-8859-2': 'Latin-2',
  'iso-8859-15': 'Latin-9',
  ...numbered('ISO-8859-', [3, 4, 5, 6, 7, 8, 10, 13, 14, 16]),
  ...numbered('Windows-', [874, 1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 1258]),
  'koi8-r': 'KOI8-R',
  'koi8-u': 'KOI8-U',
  ibm866: 'IBM866',
  macintosh: 'Mac Roman',
  'x-mac-cyrillic': 'Mac Cyrillic',
  shift_jis: 'Shift-JIS',
  'euc-jp': 'EUC-JP',
  'euc-kr': 'EUC-KR',
  gbk: 'GBK',
  gb18030: 'GB18030',
  big5: 'Big5',
};

function numbered(prefix: string, numbers: readonly number[]): Record<string, string> {
  return Object.fromEntries(numbers.map((number) => [prefix.toLowerCase() + number, prefix + number]));
}

/** What iconv, Python, Java and Emacs call some encodings, in lower case and without punctuation. */
const otherNames: Readonly<Record<string, string>> = {
  macroman: 'macintosh',
  maccyrillic: 'x-mac-cyrillic',
  latin9: 'iso-8859-15',
  euccn: 'gbk',
  uhc: 'euc-kr',
  big5hkscs: 'big5',
  windows866: 'ibm866',
  windows932: 'shift_jis',
  windows936: 'gbk',
  windows949: 'euc-kr',
  windows950: 'big5',
};

const bare = (label: string): string => label.toLowerCase().replace(/[^a-z\d]/g, '');

/**
 * The encoding for a label of the Encoding Standard, if it is one that can be written back. Latin-1 stays apart from
 * Windows-1252, so that nothing is written to such a file that programs other than browsers would misread.
 */
export function standardEncoding(label: string): string | undefined {
  const lower = label.trim().toLowerCase();
  if (Object.hasOwn(encodings, lower)) return lower;
  if (/^(iso88591(1987)?|l(atin)?1)$/.test(bare(label))) return 'iso-8859-1';
  try {
    const { encoding } = standardDecoder(label);
    if (encoding === 'x-user-defined') return 'windows-1252';
    return encoding === 'iso-2022-jp' ? undefined : encoding;
  } catch {
    return undefined;
  }
}

/** The encoding for a standard label, or for one such as `MacCyrillic`, `cp936` or `latin-2-dos` that other programs use. */
export function encodingOfLabel(label: string): string | undefined {
  const name = bare(label.replace(/-(unix|dos|mac)$/i, ''))
    .replace(/^(cp|win|ms)(?=\d)/, 'windows')
    .replace(/^isolatin/, 'latin');
  if (Object.hasOwn(otherNames, name)) return otherNames[name];
  return (
    standardEncoding(label) ?? Object.keys(encodings).find((each) => bare(each) === name) ?? standardEncoding(name)
  );
}
