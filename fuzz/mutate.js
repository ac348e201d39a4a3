const maxLength = 200_000;

/** Pieces that parsers tend to get wrong. */
const awkward = [
  ...Array.from('\0\t\n\r "\'`\\/<>&%$#@~:;,.-=!?*+|^()[]{}\x80\xffßİ\u2028\ufeff\uffff\udc80😀'),
  '\ud800',
  '\r\n',
  '',
  ...'0 1 -1 65536 4294967296 1e999 true null __proto__ constructor toString'.split(' '),
  ...'<!-- --> <![CDATA[ ]]> <? ?> </ /> &amp; &#10; &#x1F600; .* (a*)* (|) {9999} {0} \\1 \\b (?= (?<= [^ $( %0'.split(
    ' ',
  ),
];

/** Mulberry32, with the helpers that mutations need. */
export function randomFrom(seed) {
  function below(limit) {
    seed = (seed + 0x6d2b79f5) | 0;
    let mixed = Math.imul(seed ^ (seed >>> 15), seed | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return Math.floor((((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32) * limit);
  }
  return { below, pick: (list) => list[below(list.length)] };
}

/** What is changed at a time. Whole values, lines and tags leave a file well-formed, which takes it deeper. */
const value = /(?<=[=:] ?")[^"]*|(?<=>)[^<>\s][^<>]*(?=<\/)/g;
const units = [
  /[^]/g,
  /[^]{1,5}/g,
  /\w+/g,
  /\d+/g,
  /.*\n/g,
  /<[^<>]*>/g,
  /<[^<>]*\/>/g,
  / [\w-]+="[^"]*"/g,
  value,
  value,
];

/** Mostly a few, and now and then enough to show deep recursion or quadratic time. */
const copies = (piece, { below }) => (below(12) ? 2 + below(8) : 1 + below(maxLength / 2 / (piece.length + 1)));

const changes = [
  () => '',
  (piece, other) => other,
  (piece, other) => piece + other,
  (piece, other, random) => random.pick(awkward),
  (piece, other, random) => piece.repeat(copies(piece, random)),
  (piece, other, random) => {
    const [at, added] = [random.below(piece.length + 1), random.pick(awkward)];
    return piece.slice(0, at) + added.repeat(random.below(3) ? 1 : copies(added, random)) + piece.slice(at);
  },
  (piece, other, random) => {
    const name = /^<(\w+)[^<>]*(?<!\/)>$/.exec(piece)?.[1];
    const [open, close] = name ? [piece, `</${name}>`] : random.pick(['()', '[]', '{}', ['(', ')*'], ['(?:', '|a)']]);
    const depth = copies(open + close, random);
    return open.repeat(depth) + (name ? '' : piece) + close.repeat(depth) + (name ? piece : '');
  },
];

/** A piece of `text` from about a random place on, with its offset. */
function pieceOf(text, unit, { below }) {
  const from = below(text.length);
  const search = (start) => {
    const match = text
      .slice(start, start + 2000)
      .matchAll(unit)
      .next().value;
    return match && [match[0], start + match.index];
  };
  return search(from) ?? search(0) ?? ['', from];
}

/** One of the seeds, changed in a few places. */
export function mutated(seeds, random) {
  let text = random.pick(seeds);
  for (let rounds = 1 + random.below(random.pick([1, 3, 8])); rounds > 0; rounds--) {
    const unit = random.pick(units);
    const [piece, at] = pieceOf(text, unit, random);
    const [other] = pieceOf(random.below(2) ? text : random.pick(seeds), unit, random);
    const rest = random.below(40) ? text.slice(at + piece.length) : '';
    text = (text.slice(0, at) + random.pick(changes)(piece, other, random) + rest).slice(0, maxLength);
  }
  return text;
}
