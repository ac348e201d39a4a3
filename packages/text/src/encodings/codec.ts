/** The bytes that a file uses for characters that its encoding can write in more than one way. */
export type Spellings = ReadonlyMap<number, number>;

/** Converts both ways without loss: a byte that means nothing becomes a lone surrogate, and that becomes the byte again. */
export interface Codec {
  decode(bytes: Uint8Array): { text: string; spellings?: Spellings };
  /** Gives the bytes, or the offset of the first character that the encoding cannot hold. */
  encode(text: string, spellings?: Spellings): Uint8Array | number;
}

export const firstEscape = 0xdc00;
export const loneSurrogates: RegExp = /\p{Surrogate}/gu;

export const isEscape = (unit: number): boolean => unit >> 8 === firstEscape >> 8;

export function textOfUnits(units: Uint16Array | Uint8Array): string {
  let text = '';
  for (let at = 0; at < units.length; at += 8192) {
    text += String.fromCharCode.apply(null, units.subarray(at, at + 8192) as unknown as number[]);
  }
  return text;
}
