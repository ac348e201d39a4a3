import { decodeText, encodeText, looksBinary, placeAt, SourceError } from '@shoal/text';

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
}

/** Hunspell's own names for encodings. */
const encodingNames: Readonly<Record<string, string>> = {
  'microsoft-cp1251': 'windows-1251',
  'tis620-2533': 'tis-620',
};
const headLength = 4096;
const sampleLength = 65_536;

const isUtf16 = (bytes: Uint8Array): boolean => decodeText(bytes.subarray(0, headLength)).encoding.startsWith('utf-16');

/** Good for the keywords and numbers, whatever the encoding. */
const keywordsOf = (bytes: Uint8Array): string =>
  new TextDecoder(isUtf16(bytes) ? decodeText(bytes).encoding : 'utf-8').decode(bytes);

/** Hunspell stops reading at a table that is cut short, without a word, and then rejects most of the language. */
function checkAffixTables(path: string, text: string): void {
  let table: { name: string; missing: number; at: number } | undefined;
  const fail = ({ name, missing, at }: NonNullable<typeof table>): never => {
    throw new SourceError(path, placeAt(text, at), `the table ${name} lacks ${missing} of its rules`);
  };
  for (const { 1: kind, 2: flag, 3: count, index } of text.matchAll(
    /^[ \t]*([PS]FX)[ \t]+([^ \t\r\n]+)[ \t]+\S+[ \t]+(\d+\b)?/gm,
  )) {
    const name = `${kind} ${flag}`;
    if (!table?.missing) table = { name, missing: Number(count ?? 0), at: index };
    else if (table.name === name) table.missing--;
    else fail(table);
  }
  if (table?.missing) fail(table);
}

/** Hunspell takes the bytes as they come, so after an editor has converted the file it knows no word beyond ASCII. */
function checkEncoding(path: string, dic: Uint8Array, declared: string): void {
  // Flags and comments may be any bytes, and the sample may end inside a character.
  const words = decodeText(dic.subarray(0, sampleLength), 'utf-8').text.replace(/[/\t#].*|^ .*|^\ufeff/gm, '');
  const whole = dic.length > sampleLength ? words.slice(0, -3) : words;
  const [valid, invalid] = [whole.search(/[^\p{ASCII}\p{Surrogate}]/u), whole.search(/\p{Surrogate}/u)];
  const isUtf8 = /^utf-?8$/i.test(declared);
  const [fitting, odd] = isUtf8 ? [valid, invalid] : [invalid, valid];
  if (odd < 0 || fitting >= 0) return;
  const cause = `the words are ${isUtf8 ? 'not ' : ''}in UTF-8, but the encoding of the .aff file (SET) is ${declared}`;
  throw new SourceError(path, placeAt(whole, odd), cause);
}

/** Throws a `SourceError` for a broken dictionary, and undoes what an editor may have done to a sound one. */
export function checkDictionary({ path, aff, dic }: Dictionary): CheckedDictionary {
  for (const [ending, bytes] of Object.entries({ aff, dic })) {
    if (looksBinary(bytes))
      throw new SourceError(`${path}.${ending}`, { line: 1, column: 1 }, 'this is not a text file');
  }
  const rules = keywordsOf(aff);
  const { 1: declared = 'ISO8859-1', index = 0 } = /^SET[ \t]+(\S+)/m.exec(rules) ?? ({} as Partial<RegExpExecArray>);
  const encoding = encodingNames[declared.toLowerCase()] ?? declared;
  try {
    encodeText('', { encoding });
  } catch {
    throw new SourceError(`${path}.aff`, placeAt(rules, index), `the encoding "${declared}" is not supported`);
  }
  checkAffixTables(`${path}.aff`, rules);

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
  checkEncoding(`${path}.dic`, words, declared);
  return {
    path,
    encoding,
    aff: recoded(aff, 'aff'),
    dic: words.subarray(words.findIndex((byte) => byte >= 0x30 && byte <= 0x39)),
  };
}
