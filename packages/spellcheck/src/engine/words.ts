import type { EditorState } from '@codemirror/state';
import { decodeHTML } from 'entities/decode';
import type { Prose, ProseRange } from './prose/prose.js';

/** A word in a document. */
export interface Word {
  readonly from: number;
  readonly to: number;
  /** With its entities decoded, and without soft hyphens. */
  readonly text: string;
  /** With the hyphenated neighbours and the full stop that may be part of it, as in `usw.`. If that is right, so is the word. */
  readonly whole: string | undefined;
  /** With all the letters and the dictionary's word characters around it, as in `t.ex.`. If that is right, so is the word. */
  readonly token?: string | undefined;
  /** The stretch of prose that it lies in. */
  readonly range: ProseRange;
}

/** Text is read this far beyond a range, so that words and addresses at its edges are seen whole. */
const margin = 500;
const longestWord = 100;

/** Scripts that are written without spaces have no words that Hunspell could check. */
const letter = String.raw`[[\p{L}\p{M}\p{N}]--[\p{scx=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}ーʼ]]`;
const notProse = new RegExp(
  [
    /(?<![\w+-])(?:[a-z][a-z\d+-]{0,20}:\/\/|www\.|mailto:|data:\w+\/)\S*/, // URLs
    /(?<![\w.+-])[\w.+-]{1,64}@[\w.-]+/, // mail addresses
    /(?<![\w.~/-])(?:~|\.\.?)?\/[\w.-]+\/[\w./-]*/, // paths
    /(?<![\w./-])[\w./-]{0,99}\w\w\.[a-z][a-z\d]+\b[\w./?=&%#-]*/, // file and host names
    /(?<![\w])[^\W_]+_+[^\W_]\w*/, // snake_case
    /[\\$%#@][a-zA-Z]\w*|&\w+;/, // escapes, variables, and entities that were not decoded
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);
const entity = /&(?:#x?[\da-f]{1,8};?|[a-z][a-z\d]{1,31};)/gi;

/** How text is cut into words for one dictionary. */
interface WordPatterns {
  /** The signs that the dictionary allows in a word. */
  readonly signs: string;
  readonly word: RegExp;
  /** These match the letters and signs at the end and at the start of a text. */
  readonly before: RegExp;
  readonly after: RegExp;
}

const asClassMembers = (characters: string): string =>
  Array.from(characters, (character) => `\\u{${character.codePointAt(0)!.toString(16)}}`).join('');

function patternsFor(wordCharacters: string): WordPatterns {
  const signs = wordCharacters.replace(/[\p{L}\p{M}\p{N}\s]/gu, '');
  // Hyphens and full stops mostly stand between words that are right on their own, so they join none.
  const joiner = String.raw`['’ʼ\u00ad\u200c${asClassMembers(signs.replace(/[.-]/g, ''))}]`;
  const inToken = String.raw`[\p{L}\p{M}\p{N}${asClassMembers(signs)}]`;
  return {
    signs,
    word: new RegExp(`${letter}(?:${joiner}?${letter}){0,${longestWord}}`, 'gv'),
    before: new RegExp(`(?<!${inToken})${inToken}*$`, 'u'),
    after: new RegExp(`^${inToken}*`, 'u'),
  };
}

/** Decodes entities. `offsets` holds the place in `raw` of each character, and of the end. */
function decode(raw: string): { text: string; offsets: number[] } {
  const offsets: number[] = [];
  let done = 0;
  const text = raw.replace(entity, (written, at: number) => {
    const decoded = decodeHTML(written);
    if (decoded.endsWith(';') && decoded.length > 1) return written;
    while (done < at) offsets.push(done++);
    for (let unit = 0; unit < decoded.length; unit++) offsets.push(at);
    done = at + written.length;
    return decoded;
  });
  while (done <= raw.length) offsets.push(done++);
  return { text, offsets };
}

function wholeAround(text: string, from: number, to: number): string | undefined {
  if (text[from - 1] !== '-' && text[to] !== '-' && text[to] !== '.') return undefined;
  const before = /[\p{L}\p{M}'’-]*$/u.exec(text.slice(Math.max(0, from - longestWord), from))![0];
  const after = /^[\p{L}\p{M}'’-]*\.?/u.exec(text.slice(to, to + longestWord))![0];
  return before + text.slice(from, to) + after;
}

function tokenAround(
  text: string,
  from: number,
  to: number,
  { signs, before, after }: WordPatterns,
): string | undefined {
  if (!signs.includes(text[from - 1] ?? ' ') && !signs.includes(text[to] ?? ' ')) return undefined;
  const head = before.exec(text.slice(Math.max(0, from - longestWord), from))![0];
  return head + text.slice(from, to) + after.exec(text.slice(to, to + longestWord))![0];
}

const isCamelCase = (word: string): boolean => /\p{Ll}\p{Lu}|\p{Lu}{2}\p{Ll}/u.test(word);

/** Finds the words in a run of text without white space. */
function addRun(
  words: Word[],
  raw: string,
  at: number,
  range: ProseRange,
  hasEntities: boolean,
  patterns: WordPatterns,
): void {
  const { text: decoded, offsets } = hasEntities && raw.includes('&') ? decode(raw) : { text: raw, offsets: undefined };
  const text = decoded.replace(notProse, (match) => ' '.repeat(match.length));
  let previousEnd = -1;
  patterns.word.lastIndex = 0;
  for (let match; (match = patterns.word.exec(text));) {
    const { 0: word, index: from } = match;
    const to = from + word.length;
    const isOverlong = word.length > longestWord || from === previousEnd;
    previousEnd = to;
    if (isOverlong || word.length < 2 || /\p{N}/u.test(word) || (range.code && isCamelCase(word))) continue;
    words.push({
      from: at + (offsets?.[from] ?? from),
      to: at + (offsets?.[to] ?? to),
      text: word.replaceAll('\u00ad', ''),
      whole: wholeAround(text, from, to),
      token: tokenAround(text, from, to, patterns),
      range,
    });
  }
}

/** Most runs are one plain word with perhaps a mark behind it, and need none of the work above. */
const runPattern = /([A-Za-z][a-z]{0,40})[,;:!?.]?(?!\S)|\S+/g;

/**
 * The words of prose that begin between `from` and `to`. URLs, mail addresses, file names and numbers are none.
 * With a checker's `wordCharacters`, a word may hold what its dictionary allows, such as the dot of `col·lecció`.
 */
export function wordsIn(
  state: EditorState,
  prose: Prose,
  from = 0,
  to: number = state.doc.length,
  wordCharacters = '',
): Word[] {
  const patterns = patternsFor(wordCharacters);
  const start = Math.max(0, from - margin);
  const end = Math.min(state.doc.length, to + margin);
  const block = state.sliceDoc(start, end);
  const words: Word[] = [];
  for (const range of prose.ranges(state, start, end)) {
    const base = Math.max(start, range.from);
    const text = block.slice(base - start, Math.max(base, range.to) - start);
    runPattern.lastIndex = 0;
    for (let match; (match = runPattern.exec(text));) {
      const { 0: run, 1: plain } = match;
      const at = base + match.index;
      const needsWork = plain === undefined || (run.length > plain.length && patterns.signs.includes(run.at(-1)!));
      if (needsWork) addRun(words, run, at, range, !!prose.decodeEntities && !range.code, patterns);
      else if (plain.length > 1)
        words.push({ from: at, to: at + plain.length, text: plain, whole: run.endsWith('.') ? run : undefined, range });
    }
  }
  return words.filter((word) => word.from >= from && word.from < to);
}
