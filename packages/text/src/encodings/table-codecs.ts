import { firstEscape, isEscape, textOfUnits, type Codec } from './codec.js';

const doubleByteEncodings = new Set(['shift_jis', 'euc-jp', 'euc-kr', 'gbk', 'gb18030', 'big5']);
// Node 20 decodes windows-1252 as Latin-1, so its own characters are spelled out.
const windows1252From0x80 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** The character for each byte or pair of bytes, and 0 where there is none. */
function readTable(encoding: string): Uint16Array {
  const table = new Uint16Array(0x10000);
  if (encoding === 'iso-8859-1' || encoding === 'windows-1252') {
    const own = encoding === 'windows-1252' ? windows1252From0x80 : '';
    for (let byte = 0x80; byte <= 0xff; byte++) table[byte] = own.charCodeAt(byte - 0x80) || byte;
    return table;
  }
  const decoder = new TextDecoder(encoding);
  const unitOf = (...bytes: number[]): number => {
    const text = decoder.decode(Uint8Array.from(bytes));
    return text.length === 1 && text !== '\ufffd' && text >= '\x80' ? text.charCodeAt(0) : 0;
  };
  for (let lead = 0x80; lead <= 0xff; lead++) {
    table[lead] = unitOf(lead);
    if (table[lead] || !doubleByteEncodings.has(encoding)) continue;
    for (let trail = 0x40; trail < 0xff; trail++) table[(lead << 8) | trail] = unitOf(lead, trail);
  }
  return table;
}

/** A codec for an encoding that extends ASCII, made by turning the platform's decoder round. */
export function tableCodec(encoding: string): Codec {
  const units = readTable(encoding);
  const codes = new Uint16Array(0x10000);
  for (let code = 0xffff; code >= 0x80; code--) if (units[code]) codes[units[code]!] = code;

  return {
    decode(bytes) {
      const text = new Uint16Array(bytes.length);
      const seen = new Uint16Array(0x10000);
      const spellings = new Map<number, number>();
      let count = 0;
      for (let at = 0; at < bytes.length; at++) {
        const lead = bytes[at]!;
        const code = lead < 0x80 || units[lead] ? lead : (lead << 8) | (bytes[at + 1] ?? 0);
        const unit = units[code]!;
        if (lead < 0x80) text[count++] = lead;
        else if (!unit) text[count++] = firstEscape + lead;
        else if ((seen[unit] ||= code) === code) {
          if (codes[unit] !== code) spellings.set(unit, code);
          text[count++] = unit;
          if (code > 0xff) at++;
        } else {
          // A second spelling of one character in one file can only be kept as raw bytes.
          text[count++] = firstEscape + lead;
          if (code > 0xff) text[count++] = firstEscape + bytes[++at]!;
        }
      }
      return { text: textOfUnits(text.subarray(0, count)), ...(spellings.size > 0 && { spellings }) };
    },
    encode(text, spellings) {
      const bytes = new Uint8Array(text.length * 2);
      let size = 0;
      for (let at = 0; at < text.length; at++) {
        const unit = text.charCodeAt(at);
        const isByte = unit < 0x80 || isEscape(unit);
        const code = isByte ? unit & 0xff : (spellings?.get(unit) ?? codes[unit]!);
        if (!isByte && !code) return at;
        if (code > 0xff) bytes[size++] = code >> 8;
        bytes[size++] = code;
      }
      return bytes.slice(0, size);
    },
  };
}
