import { characterEntitiesHtml4 } from 'character-entities-html4';

/** Which characters to convert. */
export interface EntitySets {
  /** `"`, `&`, `<` and `>`. */
  readonly markup?: boolean;
  /** Those, `'` and the no-break space. */
  readonly xml?: boolean;
  /** U+00A1 to U+00FF. */
  readonly iso?: boolean;
  readonly noBreakSpace?: boolean;
  /** The special characters of HTML 4: typographic quotes, dashes and spaces, `Œ`, `€` and a few more. */
  readonly special?: boolean;
  /** The symbols of HTML 4: Greek letters, arrows, mathematics. */
  readonly symbol?: boolean;
  /** `&#N;`, for whatever lies above U+007F and in no chosen set. */
  readonly numerical?: boolean;
  /** Writes `'` as `&#39;`, which HTML 4 knows, and not as `&apos;`. */
  readonly numericApostrophe?: boolean;
}

const characters = new Map([...Object.entries(characterEntitiesHtml4), ['apos', "'"]]);
const names = new Map([...characters].map(([name, character]) => [character, name]));
const specialCharacters = /[\u0152-\u0178\u02c6\u02dc\u2002-\u2021\u2030\u2039\u203a\u20ac]/;

/** For a character that has a name. */
function isChosen(character: string, sets: EntitySets): boolean | undefined {
  if (character === "'") return sets.xml;
  if (character < '\xa0') return sets.xml || sets.markup;
  if (character === '\xa0') return sets.xml || sets.noBreakSpace;
  if (character <= '\xff') return sets.iso;
  return specialCharacters.test(character) ? sets.special : sets.symbol;
}

const isSurrogate = (code: number): boolean => code >= 0xd800 && code <= 0xdfff;

/** Writes the characters of the chosen sets as entities. The `&` of an existing entity is a character like any other. */
export function encodeEntities(text: string, sets: EntitySets): string {
  return text.replace(/["&'<>\x80-\u{10ffff}]/gu, (character) => {
    const name = names.get(character);
    if (name && isChosen(character, sets)) return name === 'apos' && sets.numericApostrophe ? '&#39;' : `&${name};`;
    const code = character.codePointAt(0)!;
    return sets.numerical && code > 0x7f && !isSurrogate(code) ? `&#${code};` : character;
  });
}

/** Turns the entities of the chosen sets into characters, in one pass. One that names no character stays. */
export function decodeEntities(text: string, sets: EntitySets): string {
  return text.replace(/&(?:#(\d+|[xX][\da-fA-F]+)|(\w+));/g, (entity, digits?: string, name?: string) => {
    if (name) {
      const character = characters.get(name);
      return character && isChosen(character, sets) ? character : entity;
    }
    const code = Number(`0${digits}`);
    const isCharacter = code > 0 && code <= 0x10ffff && !isSurrogate(code);
    return isCharacter && (sets.numerical || (sets.xml && code === 39)) ? String.fromCodePoint(code) : entity;
  });
}
