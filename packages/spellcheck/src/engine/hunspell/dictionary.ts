import { decodeText, encodeText, looksBinary, placeAt, SourceError } from '@shoal/text';
import { mendAffixTables, type WarnAt } from './affix-tables.js';

/** The two files of a Hunspell dictionary. */
export interface Dictionary {
  /** What messages call the files, without `.aff` or `.dic`. */
  readonly path: string;
  readonly aff: Uint8Array;
  readonly dic: Uint8Array;
}

/** A dictionary that is fit for Hunspell, which takes and gives words in its encoding. */
export interface CheckedDictionary extends Dictionary {
  readonly encoding: string;
  /** The first fault of each file that was worked around, as `FILE:LINE: cause`. */
  readonly warnings: readonly string[];
}

/** Hunspell's own names for encodings. */
const encodingNames: Readonly<Record<string, string>> = {
  'microsoft-cp1251': 'windows-1251',
  'tis620-2533': 'tis-620',
};
const headLength = 4096;
const sampleLength = 65_536;
const mostStrayWords = 2;
const mostStrayShare = 0.02;

const isUtf16 = (bytes: Uint8Array): boolean => decodeText(bytes.subarray(0, headLength)).encoding.startsWith('utf-16');

/** Good for the keywords and numbers, whatever the encoding. */
const keywordsOf = (bytes: Uint8Array): string =>
  new TextDecoder(isUtf16(bytes) ? decodeText(bytes).encoding : 'utf-8').decode(bytes);

/** The `SET` line of an `.aff` file: the name as it is written, our name for it, and the line's offset. */
function encodingOf(rules: string): { declared: string; encoding: string; index: number } {
  const { 1: declared = 'ISO8859-1', index = 0 } = /^SET[ \t]+(\S+)/m.exec(rules) ?? ({} as Partial<RegExpExecArray>);
  return { declared, encoding: encodingNames[declared.toLowerCase()] ?? declared, index };
}

const isUtf8 = (encoding: string): boolean => /^utf-?8$/i.test(encoding);

/** What an `.aff` file lists as `WORDCHARS`. */
export function wordCharactersOf(aff: Uint8Array): string {
  try {
    const rules = keywordsOf(aff);
    const { encoding } = encodingOf(rules);
    const text = isUtf8(encoding) || isUtf16(aff) ? rules : decodeText(aff, encoding).text;
    return /^WORDCHARS[ \t]+([^ \t\r\n]+)/m.exec(text)?.[1] ?? '';
  } catch {
    // The encoding is unknown, which `checkDictionary` reports with its place.
    return '';
  }
}

/** Flags may be any bytes, whatever the encoding. Latin-1 has a character for each, so it changes none. */
function withSoundTables(aff: Uint8Array, warn: WarnAt): Uint8Array {
  const hasByteOrderMark = aff[0] === 0xef && aff[1] === 0xbb && aff[2] === 0xbf;
  const mended = mendAffixTables(decodeText(aff.subarray(hasByteOrderMark ? 3 : 0), 'iso-8859-1').text, warn);
  return mended === undefined ? aff : encodeText(mended, { encoding: 'iso-8859-1' });
}

/**
 * Hunspell takes the bytes as they come, so after an editor has converted the file it knows no word beyond ASCII.
 * Such a file is converted back. A few stray words in another encoding only cost those words.
 */
function inDeclaredEncoding(dic: Uint8Array, encoding: string, warn: WarnAt): Uint8Array {
  // Flags and comments may be any bytes, and the sample may end inside a character.
  const words = decodeText(dic.subarray(0, sampleLength), 'utf-8').text.replace(/[/\t#].*|^ .*|^\ufeff/gm, '');
  const whole = dic.length > sampleLength ? words.slice(0, -3) : words;
  const [valid, invalid] = [/[^\p{ASCII}\p{Surrogate}]/u, /\p{Surrogate}/u];
  const [fitting, odd] = isUtf8(encoding) ? [valid, invalid] : [invalid, valid];
  const lines = whole.split('\n');
  const oddCount = lines.filter((line) => odd.test(line)).length;
  if (fitting.test(whole) || oddCount <= Math.max(mostStrayWords, lines.length * mostStrayShare)) {
    const text = isUtf8(encoding) ? keywordsOf(dic) : whole;
    let stray = -1;
    if (isUtf8(encoding)) stray = text.includes('\ufffd') ? text.search(/^(?! )[^/\t#\n]*\ufffd/m) : -1;
    // Among words in an old encoding, some look like UTF-8 by chance.
    else if (!fitting.test(whole)) stray = whole.search(odd);
    if (stray >= 0) warn(placeAt(text, stray).line, `this word is not in ${encoding}, and is left out`);
    return dic;
  }
  const { line } = placeAt(whole, whole.search(odd));
  const found = decodeText(dic, isUtf8(encoding) ? undefined : 'utf-8');
  const cause = `the .aff file says ${encoding} (SET), but the words`;
  try {
    const converted = encodeText(found.text, { encoding });
    warn(line, `${cause} are read as ${found.encoding}`);
    return converted;
  } catch {
    warn(line, `${cause} are in ${found.encoding}, so those beyond ASCII are left out`);
    return dic;
  }
}

/** One line for all faults of a file, since a file that is damaged once is often damaged a thousand times. */
function warningsOf(path: string, faults: ReadonlyMap<number, string>): string[] {
  const [first] = [...faults.keys()].sort((a, b) => a - b);
  const more = faults.size > 1 ? ` (and ${faults.size - 1} more)` : '';
  return first === undefined ? [] : [`${path}:${first}: ${faults.get(first)}${more}`];
}

/** Throws a `SourceError` for a broken dictionary, and undoes what an editor may have done to a sound one. */
export function checkDictionary({ path, aff, dic }: Dictionary): CheckedDictionary {
  for (const [ending, bytes] of Object.entries({ aff, dic })) {
    if (looksBinary(bytes))
      throw new SourceError(`${path}.${ending}`, { line: 1, column: 1 }, 'this is not a text file');
  }
  const rules = keywordsOf(aff);
  const { declared, encoding, index } = encodingOf(rules);
  try {
    encodeText('', { encoding });
  } catch {
    throw new SourceError(`${path}.aff`, placeAt(rules, index), `the encoding "${declared}" is not supported`);
  }

  function recoded(bytes: Uint8Array, ending: string): Uint8Array {
    try {
      return isUtf16(bytes) ? encodeText(decodeText(bytes).text, { encoding }) : bytes;
    } catch (error) {
      const cause = `the file is in UTF-16, but its SET is ${declared}: ${(error as Error).message}`;
      throw new SourceError(`${path}.${ending}`, { line: 1, column: 1 }, cause);
    }
  }
  const words = recoded(dic, 'dic');
  const head = keywordsOf(words.subarray(0, headLength));
  if (!/^\s*0*[1-9]/.test(head))
    throw new SourceError(
      `${path}.dic`,
      placeAt(head, Math.max(0, head.search(/\S/))),
      'the first line must be the number of words',
    );
  const [affFaults, dicFaults] = [new Map<number, string>(), new Map<number, string>()];
  const soundRules = withSoundTables(recoded(aff, 'aff'), (line, message) => affFaults.set(line, message));
  const soundWords = inDeclaredEncoding(words, encoding, (line, message) => dicFaults.set(line, message));
  return {
    path,
    encoding,
    aff: soundRules,
    dic: soundWords.subarray(soundWords.findIndex((byte) => byte >= 0x30 && byte <= 0x39)),
    warnings: [...warningsOf(`${path}.aff`, affFaults), ...warningsOf(`${path}.dic`, dicFaults)],
  };
}
